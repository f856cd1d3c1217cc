"""The figures that head both reports."""

from typing import NamedTuple

from tsga.report.plan.plan import Plan
from tsga.runs.record import Record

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


class Verdict(NamedTuple):
    objective: str  # as people are shown it
    meaning: str
    unit: str | None  # of the value and its bound
    value: float
    bound: float
    gap: float  # the share of the value that a better schedule could at most save
    optimal: bool
    routes_held: bool  # then the bound says nothing of other routes


def verdict_of(plan: Plan, record: Record) -> Verdict:
    """Judges the schedule itself, which may have been edited since the record was written."""
    objective = plan.shop.plant.objective
    unit = None if objective == "late-jobs" else plan.timescale.unit
    value, bound = plan.timescale.number(plan.value), record["value_bound"]
    optimal = value <= bound
    gap = 0.0 if optimal or not value else (value - bound) / value
    held = record["settings"].get("routes", "free") != "free"
    return Verdict(*OBJECTIVES[objective], unit, value, bound, gap, optimal, held)


def run_facts(record: Record) -> dict[str, str | float]:
    settings, reason = record["settings"], record["stop_reason"]
    facts = {
        "Started": record["started_at"].replace("T", " ").replace("+00:00", " UTC"),
        "Stopped": STOPPED.get(reason, reason),
        "Error": record["error"],
        "Preset": settings.get("preset"),
        "Seed": str(record["seed"]),  # as text, since it may have more digits than a spreadsheet keeps
        "Routes": settings.get("routes"),
        "Trajectories": settings.get("trajectories"),
        "Iterations": record["iterations"],
        "Tasks": record["tasks"],
        "Seconds to best": record["time_to_best"],
        "Seconds in all": record["elapsed"],
        "tsga version": record["versions"].get("tsga"),
    }
    return {label: value for label, value in facts.items() if value is not None}
