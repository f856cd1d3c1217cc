"""The lines at the head of `tsga inspect`, by their titles. A blank one is left out."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from tsga.formats.account import Account, counted, roles_text
from tsga.shop.model import NO_MACHINE, Shop
from tsga.shop.plant import Operator

Facts = Mapping[str, Any]

_SHOWN_NAMES = 8
_AIMS = {
    "makespan": "finish everything soonest",
    "tardiness": "the least time late, by weight",
    "late-jobs": "the fewest late orders, by weight",
    "max-tardiness": "the least time late for the latest order",
    "flow-time": "the least time from release to completion, by weight",
}


def reading_lines(shop: Shop, facts: Facts, account: Account) -> dict[str, str]:
    how = [f"{key} {facts[key]!r}" for key in ("sheet", "separator") if facts[key]]
    how += [f"{key} {facts[key]}" for key in ("instance", "encoding", "layout") if facts[key]]
    tables = (
        f"{kind}{_source(kind, about['source'])}: {counted(about['rows'], 'row')}"
        + (f" of {roles_text(about['columns'])}" if about["columns"] else "")
        for kind, about in facts["tables"].items()
    )
    return {
        "Shop": shop.name,
        "Read as": ", ".join([facts["format"], *how]),
        "Rows": "" if account.rows is None else str(account),
        "Columns": roles_text(facts["columns"] or {}),
        "Other tables": "\n".join(tables),
    }


def shop_lines(shop: Shop, facts: Facts) -> dict[str, str]:
    routes = Counter(len(job.routes) for job in shop.jobs)
    steps = list(shop.operations())
    kinds = {
        "with a choice of machine": sum(len(step.options) > 1 for step in steps),
        "on no machine": sum(step.options[0].machine == NO_MACHINE for step in steps),
        "followed by a wait": sum(step.wait > 0 for step in steps),
        "unbroken": sum(step.unbroken for step in steps),
        "with an operator": sum(bool(step.operators) for step in steps),
        "with a tool": sum(bool(step.tool) for step in steps),
        "that the next may overlap": sum(bool(step.transfer) for step in steps),
        "that need other steps than the one before": sum(step.needs is not None for step in steps),
    }
    products = {job.product or job.name for job in shop.jobs}
    jobs = {
        "with a due date": sum(job.due is not None for job in shop.jobs),
        "released later": sum(job.release > 0 for job in shop.jobs),
        "after other jobs": sum(bool(job.after) for job in shop.jobs),
    }
    for_products = f" for {counted(len(products), 'product')}" if len(products) < len(shop.jobs) else ""
    return {
        "Jobs": f"{facts['jobs']:,}{for_products}{_details(jobs)}",
        "Routes": f"{facts['routes']:,}"
        + (f" ({min(routes)} to {max(routes)} a job)" if len(routes) > 1 else ""),
        "Operations": f"{facts['operations']:,}{_details(kinds)}",
        "Machines": f"{facts['machines']:,}",
    }


def plant_lines(shop: Shop, facts: Facts) -> dict[str, str]:
    plant, moment = shop.plant, shop.plant.timescale.moment_text
    due = plant.timescale.due_text
    dues = [job.due for job in shop.jobs if job.due is not None]
    families = {job.family_of(step) for job in shop.jobs for route in job.routes for step in route.operations}
    closed = [
        f"{row.machine or 'all'}: {plant.timescale.release_text(row.begin)} to {due(row.end)}"
        + (f" ({row.reason})" if row.reason else "")
        for row in plant.downtime
    ]
    calendars = [
        f"{name}: {', '.join(about['shifts'])} ({counted(len(about['machines']), 'machine')})"
        for name, about in facts["calendars"].items()
        if about["machines"]
    ]
    on_shifts = {machine for about in facts["calendars"].values() for machine in about["machines"]}
    if calendars and (others := [machine for machine in shop.machines if machine not in on_shifts]):
        calendars.append(f"always open: {_some(others)}")
    changeovers = f"{counted(len(plant.changeovers), 'rule')}, for steps of {len(families):,} families"
    done = sum(row.has_ended for row in shop.situation.progress)
    begun = sum(row.has_begun for row in shop.situation.progress)
    progress = f"{counted(done, 'step')} done, {begun - done:,} running or pinned"
    late = facts["late_even_alone"]
    return {
        "Groups": _some([f"{name}: {_some(members)}" for name, members in facts["groups"].items()], "\n"),
        "Calendars": _some(calendars, "\n"),
        "No queue": _some(sorted(plant.unlimited)),
        "Ovens": _some([f"{name} holds {float(batch):g}" for name, batch in plant.ovens.items()]),
        "Operators": _some(list(map(_post, plant.operators)), "\n"),
        "Tools": _some([f"{number} × {name}" for name, number in plant.tools]),
        "Downtime": _some(closed, "\n"),
        "Changeovers": changeovers if plant.changeovers else "",
        "Start": f"{moment(0)}, with durations in {facts['unit']}" if facts["start"] else "",
        "Now": moment(shop.situation.now) if shop.situation.now else "",
        "Progress": progress if shop.situation.progress else "",
        "Due": " to ".join(map(due, sorted({min(dues), max(dues)}))) if dues else "",
        "Bound to be late": f"{_some(late)}, even with the plant to themselves" if late else "",
        "Objective": f"{plant.objective}: {_AIMS[plant.objective]}" if dues or not shop.is_plain else "",
        "Lower bound": _bounds(shop, facts),
    }


def _post(operator: Operator) -> str:
    skills = f": {', '.join(operator.skills)}" if operator.skills else ""
    return f"{operator.number} × {operator.name} ({', '.join(operator.calendars) or 'always there'}){skills}"


def _bounds(shop: Shop, facts: Facts) -> str:
    unit, objective = f" {facts['unit']}" if facts["unit"] else "", facts["objective"]
    makespan = f"{facts['lower_bound']}{unit}"
    if facts["start"]:
        soonest = shop.plant.timescale.moment_text(
            round(facts["lower_bound"] * shop.plant.timescale.per_unit)
        )
        makespan = f"no plan ends before {soonest}"
    if objective == "makespan":
        return makespan
    value = f"{objective} {facts['value_bound']}{'' if objective == 'late-jobs' else unit}"
    return f"{value}; {'' if facts['start'] else 'makespan '}{makespan}"


def _source(kind: str, title: str) -> str:
    return "" if title.lower() == kind else f" (from {title!r})"


def _details(counts: Mapping[str, int]) -> str:
    parts = [f"{count:,} {what}" for what, count in counts.items() if count]
    return f" ({', '.join(parts)})" if parts else ""


def _some(texts: Sequence[str], separator: str = ", ") -> str:
    more = [f"and {len(texts) - _SHOWN_NAMES:,} more"] * (len(texts) > _SHOWN_NAMES)
    return separator.join([*texts[:_SHOWN_NAMES], *more])
