"""The object that `tsga inspect --json` prints. Times are numbers in the plan's unit."""

from collections import defaultdict
from dataclasses import asdict
from datetime import date
from typing import Any

from tsga.formats.cells.clock import clock_text
from tsga.formats.cells.shift_days import shift_days_text
from tsga.formats.findings import Findings
from tsga.shop.bounds import completions_alone, quick_bound, value_bound
from tsga.shop.bounds.load_relaxation import load_bound
from tsga.shop.bounds.quick import machine_loads
from tsga.shop.model import Shop
from tsga.shop.ordering import members_by_group
from tsga.shop.plant import Plant
from tsga.shop.staffing.helpers import staff_of

_BOUND_SECONDS = 3
_READING_FACTS = ("format", "layout", "sheet", "instance", "encoding", "separator", "columns")


def facts_of(shop: Shop, findings: Findings) -> dict[str, Any]:
    timescale = shop.plant.timescale
    bound = max(quick_bound(shop), load_bound(shop, _BOUND_SECONDS))
    shared = {*shop.plant.unlimited, *shop.plant.ovens}
    queued = (item for item in machine_loads(shop).items() if item[0] not in shared)
    loads = sorted(queued, key=lambda item: item[1], reverse=True)
    return {
        "name": shop.name,
        **{key: findings.facts.get(key) for key in _READING_FACTS},
        "account": asdict(findings.facts["account"]),
        "tables": findings.facts.get("tables", {}),
        "unit": timescale.unit,
        "start": timescale.start and timescale.start.isoformat(),
        "now": timescale.number(shop.situation.now),
        "objective": shop.plant.objective,
        "jobs": len(shop.jobs),
        "routes": sum(len(job.routes) for job in shop.jobs),
        "operations": shop.operation_count,
        "machines": len(shop.machines),
        "groups": members_by_group(shop.plant.machines),
        "calendars": _calendars(shop.plant),
        "operators": list(staff_of(shop.plant).operators),
        "tools": list(staff_of(shop.plant).tools),
        "ovens": {name: float(batch) for name, batch in shop.plant.ovens.items()},
        "late_even_alone": _late_even_alone(shop),
        "lower_bound": timescale.number(bound),
        "value_bound": timescale.number(value_bound(shop, bound)),
        "machine_loads": [
            {"machine": machine, "least": timescale.number(load.least), "most": timescale.number(load.most)}
            for machine, load in loads
        ],
        "left_out": list(shop.left_out),
        "warnings": findings.warnings,
    }


def _calendars(plant: Plant) -> dict[str, dict[str, list[str]]]:
    """Each one's shifts, as in `Mon-Fri 07:00-12:00`, and its machines."""
    days: defaultdict[str, defaultdict[str, set[int | date]]] = defaultdict(lambda: defaultdict(set))
    for calendar, day, opens, closes in plant.shifts:
        days[calendar][f"{clock_text(opens)}-{clock_text(closes)}"].add(day)
    return {
        calendar: {
            "shifts": [f"{shift_days_text(its)} {hours}" for hours, its in by_hours.items()],
            "machines": [machine.name for machine in plant.machines if calendar in machine.calendars],
        }
        for calendar, by_hours in days.items()
    }


def _late_even_alone(shop: Shop) -> list[str]:
    dues = {job.name: job.due for job in shop.jobs if job.due is not None}
    soonest = completions_alone(shop) if dues else {}
    return [job for job, due in dues.items() if soonest[job] > due]
