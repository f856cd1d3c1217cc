"""The clock of a run, and what it has achieved so far."""

import math
import time
from collections import deque
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Status:
    """The run writes this; a progress display may read it from another thread. Makespans are in ticks."""

    began: float = field(default_factory=time.monotonic)  # of this command or call
    earlier: float = 0.0  # seconds that the run took before this resume
    time_limit: float | None = None  # for the whole run
    phase: str = "reading"
    compiling: bool = False  # numba's cache lacked a kernel
    folder: Path | None = None
    routes_held: bool = False
    makespan: int | None = None
    lower_bound: int = 0
    iteration: int = 0
    tasks: int = 0  # finished since `began`
    notes: deque[str] = field(default_factory=deque)  # each to be shown once

    @property
    def elapsed(self) -> float:
        return self.earlier + time.monotonic() - self.began

    @property
    def seconds_left(self) -> float:
        return math.inf if self.time_limit is None else self.time_limit - self.elapsed
