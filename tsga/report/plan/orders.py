"""The orders by lateness, and why the late ones are late."""

from typing import NamedTuple

from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import DONE
from tsga.report.plan.time_spent import TimeSpent
from tsga.shop.bounds import completions_alone
from tsga.shop.model import Job


class Order(NamedTuple):
    job: Job
    completion: int
    alone: int  # it cannot be complete sooner, even with the plant to itself
    spent: TimeSpent

    @property
    def late_by(self) -> int:
        return late_by(self.completion, self.job.due)


def late_by(completion: int, due: int | None) -> int:
    return 0 if due is None else max(0, completion - due)


def orders_of(plan: Plan) -> list[Order]:
    """The latest first, then those with the least time to spare, then those with no due date.

    A shop with neither dates nor due dates has jobs rather than orders, and gets none.
    """
    if not (plan.is_dated or plan.has_due_dates):
        return []
    alone = completions_alone(plan.shop)
    orders = [
        Order(job, plan.completions[job.name], alone[job.name], TimeSpent(plan, plan.by_job[job.name]))
        for job in plan.shop.jobs
    ]
    return sorted(orders, key=_urgency)


def _urgency(order: Order) -> tuple[bool, int]:
    due = order.job.due
    return due is None, order.completion if due is None else due - order.completion


def why_late(plan: Plan, order: Order) -> str | None:
    """In a line: whether any plan could have it on time, and the largest delay that this plan adds."""
    if not order.late_by:
        return None
    span, spent = plan.timescale.span_text, order.spent.by_cause
    sentences = []
    if all(step.state == DONE for step in plan.by_job[order.job.name]):
        sentences.append("Its work is done.")
    elif late_alone := late_by(order.alone, order.job.due):
        from_now = " from now" if plan.shop.situation.now else ""
        sentences.append(f"Late even alone{from_now}, by {span(late_alone)}.")
    cause = max(("queueing", "parts", "changeovers", "held"), key=spent.__getitem__)
    time = span(spent[cause])
    if not spent[cause]:
        return " ".join(sentences) or "Nothing holds it up: its route and machines take that long."
    if cause == "queueing":
        [(machine, _)] = order.spent.queues.most_common(1)
        sentences.append(f"Queues {time}{', longest' if len(order.spent.queues) > 1 else ''} for {machine}.")
    elif cause == "parts":
        sentences.append(f"Waits {time} for {plan.last_part(order.job)}.")
    elif cause == "changeovers":
        sentences.append(f"Waits {time} for changeovers.")
    else:
        sentences.append(f"Held back for {time}.")
    return " ".join(sentences)
