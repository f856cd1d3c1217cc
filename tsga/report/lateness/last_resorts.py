"""What is left to say of a late order that nothing is known to have held up."""

from tsga.report.lateness.occupancy import waits_for_machine
from tsga.report.lateness.reasons import Reason, moment
from tsga.report.lateness.time_spent import TimeSpent
from tsga.report.plan.plan import Plan
from tsga.shop.model import Job


def late_beginning(plan: Plan, spent: TimeSpent) -> Reason:
    """For a finished order. How long it had waited before it began is not known."""
    first, span = spent.legs[0].step, plan.timescale.span_text
    ahead = first.previous if waits_for_machine(first) else None
    began = moment(plan.timescale, first.start) + (
        f", after {ahead.job.name} on {first.machine}" if ahead else ""
    )
    took = span(plan.completions[first.job.name] - first.start)
    if closed := spent.by_cause["closed"]:
        took += f", {span(closed)} of it closed time"
    return Reason("began", first.job.name, 0, f"It began at {began}, and took {took}.")


def slow_choice(plan: Plan, job: Job, alone: int) -> Reason:
    """For one that could be on time alone, on machines that are no faster but keep other hours."""
    soonest = moment(plan.timescale, alone)
    text = f"It waits for no other order, but on other machines it might be complete by {soonest}."
    return Reason("machine", job.name, 0, text, "Make room on its other machines, or add overtime on these.")
