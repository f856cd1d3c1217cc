"""What `tsga.solve` and `tsga.resume` return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import pyarrow as pa

from tsga.errors import RunError
from tsga.formats.schedules.schedule_file import schedule_table
from tsga.shop.model import Shop
from tsga.shop.objectives import gap_between
from tsga.shop.schedule import Schedule

_AS_ON_RECORD = (
    *("objective", "value", "value_bound", "makespan", "lower_bound", "unit", "status", "changed"),
    *("stop_reason", "iterations", "elapsed"),
)


class Source(NamedTuple):
    """A result in tsga's own terms."""

    shop: Shop
    schedule: Schedule
    routes_held: bool


@dataclass(frozen=True)
class Result:
    """The best schedule found, verified. Times, values and bounds are in the input's unit."""

    makespan: float
    lower_bound: float  # of the makespan
    status: str  # "optimal" only when the value is proved the least, else "feasible"
    routes: dict[str, str] = field(repr=False)  # each job's chosen route
    schedule: pa.Table = field(repr=False)  # job, route, operation, machine, start, end; start_at, end_at
    stop_reason: str
    iterations: int
    elapsed: float  # seconds
    folder: Path | None
    objective: str
    value: float  # of the objective
    value_bound: float
    unit: str | None
    changed: int | None  # steps of the schedule that it started from; None without one
    left_out: tuple[str, ...]  # of the input. If there is any, all the above is only for what was read
    _source: Source = field(repr=False, compare=False)

    @property
    def gap(self) -> float:
        """The most by which the value can exceed the optimum, as a share of the value."""
        return gap_between(self.value, self.value_bound)


def result_of(record: Mapping[str, Any], shop: Shop, schedule: Schedule, folder: Path | None) -> Result:
    return Result(
        **{key: record[key] for key in _AS_ON_RECORD},
        routes=dict(schedule.routes),
        schedule=schedule_table(schedule, shop.plant.timescale, shop.plant.helper_fields),
        folder=folder,
        left_out=tuple(record["left_out"]),
        _source=Source(shop, schedule, routes_held=record["settings"]["routes"] != "free"),
    )


def source_of(result: Result) -> Source:
    return result._source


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
