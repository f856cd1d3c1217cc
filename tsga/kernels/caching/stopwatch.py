"""How long this process has spent compiling kernels. Reading it does not load numba."""

import time


class Stopwatch:
    """Spans nest, as one kernel calls another. numba's own lock lets one thread compile at a time."""

    def __init__(self) -> None:
        self._depth = 0
        # One value, so that another thread never reads half a change.
        self._reading: tuple[float, float | None] = (0.0, None)  # seconds before, and running since

    @property
    def running(self) -> bool:
        return self._depth > 0

    @property
    def seconds(self) -> float:
        before, since = self._reading
        return before if since is None else before + time.monotonic() - since

    def start(self) -> None:
        self._depth += 1
        if self._depth == 1:
            self._reading = self.seconds, time.monotonic()

    def stop(self) -> None:
        self._depth -= 1
        if self._depth == 0:
            self._reading = self.seconds, None


COMPILING = Stopwatch()
