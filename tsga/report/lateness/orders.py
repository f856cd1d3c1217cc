"""The orders by lateness, and why the late ones are late."""

from typing import NamedTuple

from tsga.report.lateness.inquiry import Explanation, Inquiry
from tsga.report.lateness.time_spent import TimeSpent
from tsga.report.plan.plan import Plan, late_by
from tsga.shop.model import Job


class Order(NamedTuple):
    job: Job
    completion: int
    finished: bool
    alone: int  # it cannot be complete sooner, even with the plant to itself
    spent: TimeSpent
    why: Explanation | None  # of a late order

    @property
    def late_by(self) -> int:
        return late_by(self.completion, self.job.due)


def orders_of(plan: Plan) -> list[Order]:
    """A shop with neither dates nor due dates has jobs rather than orders, and gets none."""
    if not (plan.is_dated or plan.has_due_dates):
        return []
    inquiry = Inquiry(plan)

    def order(job: Job) -> Order:
        completion, spent = plan.completions[job.name], inquiry.time_spent(job)
        why = inquiry.explain(job, spent) if plan.late_by(job) else None
        return Order(job, completion, plan.is_finished(job), inquiry.alone[job.name], spent, why)

    return list(map(order, by_urgency(plan)))


def by_urgency(plan: Plan) -> list[Job]:
    """The latest first, then those with the least time to spare, then those with no due date.

    Finished orders follow, in the same order.
    """

    def urgency(job: Job) -> tuple[bool, bool, int]:
        completion = plan.completions[job.name]
        return plan.is_finished(job), job.due is None, completion if job.due is None else job.due - completion

    return sorted(plan.shop.jobs, key=urgency)
