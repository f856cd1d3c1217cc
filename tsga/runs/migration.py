"""What older folders lack. Format 1 knew only plain shops, so its objective is the makespan."""

import dataclasses
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import pyarrow as pa

from tsga.shop.model import NO_MACHINE, Job, Operation, Shop
from tsga.shop.remaining import jobs_left
from tsga.shop.schedule import Schedule

# In format 1 `none` could name a machine like any other. It now means that a step needs no machine.
RENAMED_MACHINE = f"{NO_MACHINE} (machine)"

_COPIED_COLUMNS = {"value": "makespan", "current_value": "current_makespan", "best_value": "best_makespan"}


def upgraded_record(record: dict[str, Any]) -> dict[str, Any]:
    """Such a run had no exact solver, and goes on without one, along the path that its seed gave."""
    with suppress(KeyError, TypeError):  # whoever reads damaged settings names the fault
        record["settings"]["fast"]["exact"] = 0.0
    return record_defaults(record) | record


def record_defaults(record: dict[str, Any]) -> dict[str, Any]:
    return {
        "shop_format": 1,
        "unit": None,
        "objective": "makespan",
        "value": record.get("makespan"),
        "value_bound": record.get("lower_bound"),
        "opening_value": record.get("opening_makespan"),
        "changed": None,
        "compile_seconds": 0.0,
    }


def has_outdated_values(record: Mapping[str, Any], shop: Shop) -> bool:
    """Format 2 let an order's flow time be negative, so such a checkpoint's values are too low."""
    if record["format_version"] > 2 or shop.plant.objective != "flow-time":
        return False
    return any(left.ready < max(0, job.release) for job, left in zip(shop.jobs, jobs_left(shop), strict=True))


def is_old_log(columns: list[str]) -> bool:
    return "objective" not in columns


def upgraded_log(rows: pa.Table, schema: pa.Schema) -> pa.Table:
    """What was not logged is null."""
    columns = {name: rows[name] for name in rows.column_names}
    columns |= {new: columns[old] for new, old in _COPIED_COLUMNS.items() if old in columns}
    columns["objective"] = pa.repeat("makespan", len(rows))
    for name in ("value", "value_bound"):
        columns.setdefault(name, pa.nulls(len(rows), pa.float64()))
    return pa.table(columns).select(schema.names)


def upgraded_shop(shop: Shop) -> Shop:
    if not any(machine == NO_MACHINE for step in shop.operations() for machine, _ in step.options):
        return shop
    return dataclasses.replace(shop, jobs=tuple(map(_upgraded_job, shop.jobs)))


def upgraded_schedule(schedule: Schedule) -> Schedule:
    return Schedule(tuple(each._replace(machine=_renamed(each.machine)) for each in schedule.bookings))


def _upgraded_job(job: Job) -> Job:
    routes = (route._replace(operations=tuple(map(_upgraded_step, route.operations))) for route in job.routes)
    return job._replace(routes=tuple(routes))


def _upgraded_step(step: Operation) -> Operation:
    return step._replace(
        options=tuple(each._replace(machine=_renamed(each.machine)) for each in step.options)
    )


def _renamed(machine: str) -> str:
    return RENAMED_MACHINE if machine == NO_MACHINE else machine
