"""What differs between an earlier schedule and a plan. Times are on the plan's own scale."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from tsga.report.plan.plan import Plan, late_by
from tsga.shop.changes import changed_steps
from tsga.shop.model import Job
from tsga.shop.objectives import completions_of, value_of
from tsga.shop.schedule import Booking, Schedule

# The most urgent first.
ORDER_CHANGES = ("became late", "became on time", "added", "removed", "later", "earlier")
STEP_CHANGES = {
    "route": "other route",
    "machine": "other machine",
    "operator": "other operator",
    "order": "reordered",
}


class Outcome(NamedTuple):
    completion: int
    due: int | None

    @property
    def late_by(self) -> int:
        return late_by(self.completion, self.due)


class OrderChange(NamedTuple):
    job: str
    kind: str
    before: Outcome | None
    after: Outcome | None

    @property
    def shift(self) -> int:
        """How much later it is now complete."""
        return self.after.completion - self.before.completion if self.before and self.after else 0


class StepChange(NamedTuple):
    kind: str  # a key of STEP_CHANGES
    before: Booking
    route: str
    after: Booking | None  # None if its job takes another route


class Differences(NamedTuple):
    value_before: int
    value_after: int
    late_before: int  # orders
    late_after: int
    orders: list[OrderChange]
    steps: list[StepChange]
    finished_late: int  # of `late_after`
    has_operators: bool


def since_earlier_schedule(plan: Plan) -> Differences | None:
    """For a replan. The earlier schedule is judged by today's due dates, for the orders that are left."""
    earlier = plan.shop.situation.earlier
    if not earlier:
        return None
    completions = completions_of(plan.shop, Schedule(earlier))
    for booking in earlier:  # its job or its route may have gone
        completions[booking.job] = max(booking.end, completions.get(booking.job, booking.end))
    return differences([job for job in plan.shop.jobs if job.name in completions], completions, earlier, plan)


def differences(
    jobs: Sequence[Job], completions: Mapping[str, int], bookings: tuple[Booking, ...], plan: Plan
) -> Differences:
    """From the earlier jobs, completions and bookings. Both sides are judged by the plan's objective."""
    dues = {job.name: job.due for job in jobs}
    before = {name: Outcome(completion, dues.get(name)) for name, completion in completions.items()}
    after = {job.name: Outcome(plan.completions[job.name], job.due) for job in plan.shop.jobs}
    changes = [
        OrderChange(name, kind, before.get(name), after.get(name))
        for name in after | before
        if (kind := _kind(before.get(name), after.get(name)))
    ]
    return Differences(
        value_before=value_of(replace(plan.shop, jobs=tuple(jobs)), [completions[job.name] for job in jobs]),
        value_after=plan.value,
        late_before=sum(outcome.late_by > 0 for outcome in before.values()),
        late_after=sum(outcome.late_by > 0 for outcome in after.values()),
        orders=sorted(changes, key=lambda change: (ORDER_CHANGES.index(change.kind), -abs(change.shift))),
        steps=_step_changes(bookings, plan),
        finished_late=sum(plan.late_by(job) > 0 and plan.is_finished(job) for job in plan.shop.jobs),
        has_operators=bool(plan.shop.plant.operators),
    )


def _kind(before: Outcome | None, after: Outcome | None) -> str | None:
    if before is None or after is None:
        return "added" if before is None else "removed"
    if bool(before.late_by) != bool(after.late_by):
        return "became late" if after.late_by else "became on time"
    if before.completion == after.completion:
        return None
    return "later" if after.completion > before.completion else "earlier"


def _step_changes(earlier: tuple[Booking, ...], plan: Plan) -> list[StepChange]:
    """The soonest first, since those are the ones that the floor must hear of."""
    shop = replace(plan.shop, situation=replace(plan.shop.situation, earlier=earlier))
    operations = {(job.name, route.name): route.operations for job in shop.jobs for route in job.routes}
    changes = []
    for kind, was, now in changed_steps(shop, plan.schedule):
        name = operations[was.job, was.route][was.place].name
        after = Booking(now.job, now.route, name, *now[3:]) if now else None
        before = Booking(was.job, was.route, name, *was[3:])
        changes.append(StepChange(kind, before, plan.schedule.routes[was.job], after))
    return sorted(changes, key=lambda change: min(change.before.start, (change.after or change.before).start))
