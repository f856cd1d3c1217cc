"""The clock of a run."""

import math
import time

from tsga.kernels.caching.stopwatch import COMPILING


class Clock:
    """Counts a run's seconds over all its resumes. It stands still while kernels compile."""

    def __init__(self, head_start: float = 0.0) -> None:
        self.limit = math.inf
        self.earlier = 0.0  # before this resume
        self._began = time.monotonic() - head_start
        self._compiled_before = COMPILING.seconds

    @property
    def compile_seconds(self) -> float:
        return COMPILING.seconds - self._compiled_before

    @property
    def spent(self) -> float:
        """By this command or call."""
        return time.monotonic() - self._began - self.compile_seconds

    @property
    def elapsed(self) -> float:
        return self.earlier + self.spent

    @property
    def left(self) -> float:
        return self.limit - self.elapsed

    def excuse(self, seconds: float) -> None:
        """For time spent waiting while other machines compiled."""
        self._compiled_before -= seconds
