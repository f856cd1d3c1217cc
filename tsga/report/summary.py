"""The figures that head both reports."""

from collections.abc import Sequence
from typing import NamedTuple

from tsga.report.left_out import proof_scope
from tsga.report.plan.plan import Plan
from tsga.runs.record import Record
from tsga.shop.objectives import gap_between
from tsga.shop.plant import Plant

STOPPED = {
    None: "not finished",
    "optimal": "at a proved optimum",
    "iterations": "at the iteration limit",
    "stall": "on a long stall",
    "time_limit": "at the time limit",
    "interrupted": "by an interruption",
    "failed": "by a failure",
}
# Each objective's name and meaning.
OBJECTIVES = {
    "makespan": ("Makespan", "when the last job is complete"),
    "tardiness": ("Tardiness", "weight × time late, summed"),
    "late-jobs": ("Weight of late orders", "the late orders' weights, summed"),
    "max-tardiness": ("Longest time late", "of any one order"),
    "flow-time": ("Flow time", "weight × time from release, summed"),
}
WIDEST_USEFUL_GAP = 0.5  # "could be at most 90% less" tells nobody anything


class Verdict(NamedTuple):
    objective: str  # as people are shown it
    meaning: str
    unit: str | None  # of the value and its bound
    value: float
    bound: float
    gap: float | None  # the share of the value that a better schedule could at most save; None if useless
    optimal: bool
    routes_held: bool  # then the bound says nothing of other routes
    room: str  # for a better schedule, in words


class Tally(NamedTuple):
    """Of the orders. Those that are finished are history, and are counted apart."""

    promised: int  # not finished, and with a due date
    late: int  # of those
    finished: int
    finished_late: int


def verdict_of(plan: Plan, record: Record) -> Verdict:
    """Judges the schedule itself, which may have been edited since the record was written."""
    held = record["settings"].get("routes", "free") != "free"
    return verdict_on(plan.shop.plant, plan.timescale.number(plan.value), record["value_bound"], held)


def verdict_on(plant: Plant, value: float, bound: float, routes_held: bool) -> Verdict:
    unit = None if plant.objective == "late-jobs" else plant.timescale.unit
    less, least = ("shorter", "shortest") if plant.objective == "makespan" else ("less", "least")
    gap, optimal = gap_between(value, min(value, bound)), value <= bound
    is_useful = gap <= WIDEST_USEFUL_GAP
    if optimal:
        room = f"proved the {least}"
    elif is_useful:
        room = f"could be at most {max(gap, 0.001):.1%} {less}"
    else:
        room = "no useful bound is known"
    name, meaning = OBJECTIVES[plant.objective]
    return Verdict(name, meaning, unit, value, bound, gap if is_useful else None, optimal, routes_held, room)


def tally_of(plan: Plan) -> Tally:
    finished = [job for job in plan.shop.jobs if plan.is_finished(job)]
    promised = [job for job in plan.shop.jobs if job.due is not None and not plan.is_finished(job)]
    late, finished_late = (sum(plan.late_by(job) > 0 for job in jobs) for jobs in (promised, finished))
    return Tally(len(promised), late, len(finished), finished_late)


def optimal_text(routes_held: bool, left_out: Sequence[str]) -> str:
    held = f"{', and' if left_out else ''} for the held routes" if routes_held else ""
    return f"optimal{proof_scope(left_out)}{held}"


def stopped_text(reason: str | None, left_out: Sequence[str]) -> str:
    return STOPPED.get(reason, str(reason)) + (proof_scope(left_out) if reason == "optimal" else "")


def run_facts(record: Record) -> dict[str, str | float]:
    """For engineers."""
    settings = record["settings"]
    facts = {
        "Started": record["started_at"].replace("T", " ").replace("+00:00", " UTC"),
        "Stopped": stopped_text(record["stop_reason"], record["left_out"]),
        "Error": record["error"],
        "Preset": settings.get("preset"),
        "Seed": str(record["seed"]),  # as text, since it may have more digits than a spreadsheet keeps
        "Routes": settings.get("routes"),
        "Trajectories": settings.get("trajectories"),
        "Iterations": record["iterations"],
        "Tasks": record["tasks"],
        "Lower bound": record["value_bound"],
        "Seconds to best": record["time_to_best"],
        "Seconds in all": record["elapsed"],
        "tsga version": record["versions"].get("tsga"),
    }
    return {label: value for label, value in facts.items() if value is not None}
