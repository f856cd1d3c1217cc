"""Work that overlaps with the main thread's."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait

THREAD_NAME = "tsga background"


def in_background(work: Callable[[], None]) -> Future[None]:
    """Not in a daemon: ending the interpreter under a running compiler or LP solver can crash it."""
    thread = ThreadPoolExecutor(1, THREAD_NAME)
    future = thread.submit(work)
    thread.shutdown(wait=False)
    return future


def ends_within(future: Future[None], seconds: float) -> bool:
    """Raises what the work raised."""
    ended, _ = wait([future], seconds)
    if ended:
        future.result()
    return bool(ended)


def any_running() -> bool:
    return any(thread.name.startswith(THREAD_NAME) for thread in threading.enumerate())
