"""The values of run.json: those that a run begins with, and those of its schedule."""

import platform
from contextlib import suppress
from datetime import UTC, datetime
from importlib.metadata import PackageNotFoundError, version
from typing import Any, NamedTuple

from tsga.runs.folder import input_hash
from tsga.runs.record import FORMAT_VERSION, Record
from tsga.search.settings import Settings
from tsga.shop.model import Shop
from tsga.shop.objectives import score_of
from tsga.shop.schedule import Schedule
from tsga.shop.timescale import Timescale

PACKAGES = ("tsga", "ray", "numba", "numpy", "pyarrow", "ortools")


class Appraised(NamedTuple):
    """A feasible schedule and what it is worth, in ticks."""

    schedule: Schedule
    makespan: int
    value: int
    cost: int  # the value, and what the changes are charged
    changed: int | None  # None with no earlier schedule

    @classmethod
    def of(cls, shop: Shop, schedule: Schedule) -> "Appraised":
        if shop.is_plain:  # which spares a large shop the work of its tie-breaks
            return cls(schedule, schedule.makespan, schedule.makespan, schedule.makespan, None)
        score = score_of(shop, schedule)
        changed = score.changed if shop.situation.earlier else None
        return cls(schedule, score.makespan, score.value, score.cost, changed)

    def figures(self, value_bound: float, timescale: Timescale) -> dict[str, Any]:
        """The bound is in the input's unit, as it is on record."""
        return {
            "makespan": timescale.number(self.makespan),
            "value": timescale.number(self.value),
            "status": "optimal" if timescale.number(self.value) <= value_bound else "feasible",
            "changed": self.changed,
            "routes": self.schedule.routes,
        }


def package_versions() -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for name in PACKAGES:
        with suppress(PackageNotFoundError):  # a serial run does without Ray
            versions[name] = version(name)
    return versions


def resumed_record(stored: Record) -> Record:
    return {**stored, "format_version": FORMAT_VERSION, "versions": package_versions()}


def first_record(shop: Shop, settings: Settings) -> Record:
    return Record(
        format_version=FORMAT_VERSION,
        shop_format=FORMAT_VERSION,
        instance=shop.name,
        objective=shop.plant.objective,
        value=None,
        value_bound=0,
        makespan=None,
        lower_bound=0,
        unit=shop.plant.timescale.unit,
        status=None,
        changed=None,
        stop_reason=None,
        error=None,
        input_hash=input_hash(shop),
        left_out=list(shop.left_out),
        jobs=len(shop.jobs),
        machines=len(shop.machines),
        operations=shop.operation_count,
        seed=settings.seed,
        settings=settings.as_dict(),
        versions=package_versions(),
        executor=settings.executor,
        workers=0,
        cores=0,
        started_at=datetime.now(UTC).isoformat(timespec="seconds"),
        elapsed=0.0,
        compile_seconds=0.0,
        time_to_first=None,
        time_to_best=None,
        search_started=None,
        search_seconds=0.0,
        iterations=0,
        tasks=0,
        task_seconds=0.0,
        opening_makespan=None,
        opening_value=None,
        routes={},
    )
