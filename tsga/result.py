"""What `tsga.solve` and `tsga.resume` return."""

from dataclasses import dataclass, field
from pathlib import Path

import pyarrow as pa

from tsga.errors import RunError


@dataclass(frozen=True)
class Result:
    """The best schedule found, verified. Makespan and bound are in the input's unit."""

    makespan: float
    lower_bound: float
    status: str  # "optimal" only when proved, else "feasible"
    routes: dict[str, str] = field(repr=False)  # each job's chosen route
    schedule: pa.Table = field(repr=False)  # job, route, operation, machine, start, end
    stop_reason: str
    iterations: int
    elapsed: float  # seconds
    folder: Path | None

    @property
    def gap(self) -> float:
        """The most by which the makespan can exceed the optimum, as a share of the makespan."""
        return 1 - self.lower_bound / self.makespan if self.makespan else 0.0


class Interrupted(KeyboardInterrupt):
    """Ctrl-C or SIGTERM ended a run. `result` is None if there was no schedule yet."""

    def __init__(self, result: Result | None) -> None:
        super().__init__()
        self.result = result


class Failed(RunError):
    """`result` is None if there was no schedule yet."""

    def __init__(self, cause: str, result: Result | None = None) -> None:
        super().__init__(cause)
        self.result = result
