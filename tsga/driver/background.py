"""Work that overlaps with the main thread's."""

import threading
from collections.abc import Callable


class Background(threading.Thread):
    """Not a daemon: ending the interpreter under a running compiler or LP solver can crash it."""

    def __init__(self, work: Callable[[], None]) -> None:
        super().__init__(name=f"tsga {work.__name__}")
        self._work = work
        self._error: BaseException | None = None
        self._ended = threading.Event()
        self.start()

    def run(self) -> None:
        try:
            self._work()
        except BaseException as error:
            self._error = error
        finally:
            self._ended.set()

    def done(self, timeout: float | None = 0) -> bool:
        """Whether the work ends within the time-out. Raises what the work raised."""
        if self._ended.wait(timeout):
            self.join()
        if self._error is not None:
            raise self._error
        return self._ended.is_set()


def any_running() -> bool:
    return any(isinstance(thread, Background) for thread in threading.enumerate())
