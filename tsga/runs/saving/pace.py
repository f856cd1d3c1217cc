"""Save as often as is cheap."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

LEAST_PAUSE_SECONDS = 1.0
SAVING_SHARE = 0.03  # of a core
BLOCKED_SHARE = 0.1  # of the wall time, for a slow disk


class Pace:
    def __init__(self) -> None:
        self._due = 0.0

    @property
    def is_due(self) -> bool:
        return time.monotonic() >= self._due

    @contextmanager
    def saving(self) -> Iterator[None]:
        """What the block costs sets the pause before the next one."""
        began, cpu_before = time.monotonic(), time.thread_time()
        yield
        now = time.monotonic()
        pauses = (time.thread_time() - cpu_before) / SAVING_SHARE, (now - began) / BLOCKED_SHARE
        self._due = now + max(LEAST_PAUSE_SECONDS, *pauses)
