"""The figures that head both reports."""

from typing import NamedTuple

from tsga.report.plan import Plan
from tsga.runs.record import Record
from tsga.shop.ticks import to_number

STOPPED = {
    None: "not finished",
    "optimal": "at a proved optimum",
    "iterations": "at the iteration limit",
    "stall": "on a long stall",
    "time_limit": "at the time limit",
    "interrupted": "by an interruption",
    "failed": "by a failure",
}


class Verdict(NamedTuple):
    makespan: float
    lower_bound: float
    gap: float  # the share of the makespan that a better schedule could at most save
    optimal: bool
    routes_held: bool  # then the bound says nothing of other routes


def verdict_of(plan: Plan, record: Record) -> Verdict:
    """Judges the schedule itself, which may have been edited since the record was written."""
    makespan, bound = to_number(plan.makespan), record["lower_bound"]
    optimal = makespan <= bound
    gap = 0.0 if optimal else (makespan - bound) / makespan
    return Verdict(makespan, bound, gap, optimal, record["settings"].get("routes", "free") != "free")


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
