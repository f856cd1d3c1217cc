"""Gather all that holds a late order into one explanation."""

from functools import cached_property
from typing import NamedTuple

from tsga.report.lateness.delays import delays
from tsga.report.lateness.extra_work import detours, mishaps
from tsga.report.lateness.last_resorts import late_beginning, slow_choice
from tsga.report.lateness.obstacles import empty_plant_text, obstacle
from tsga.report.lateness.occupancy import Occupancies
from tsga.report.lateness.passage import as_planned, passage
from tsga.report.lateness.reasons import Reason
from tsga.report.lateness.setbacks import Setbacks
from tsga.report.lateness.time_spent import TimeSpent
from tsga.report.lateness.weighing import around_obstacle, sentences, weightiest
from tsga.report.plan.plan import Plan
from tsga.shop.bounds import completions_alone
from tsga.shop.model import Job


class Explanation(NamedTuple):
    reasons: list[Reason]  # the main one first
    text: str
    remedy: str | None


class Inquiry:
    """Into any orders of one plan. What they share is worked out once, and only if it is asked for."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._occupancies = plan, Occupancies(plan)
        self._roots: dict[str, Reason | None] = {}
        self._first_planned: dict[str, int] = {}
        for booking in sorted(plan.shop.situation.earlier, key=lambda booking: booking.start):
            self._first_planned.setdefault(booking.job, booking.start)
        self._running = {step.machine for step in plan.steps if step.begun and step.end > plan.now}
        self._running -= plan.shop.plant.unlimited

    @cached_property
    def alone(self) -> dict[str, int]:
        """By job: it cannot be complete sooner, even with the plant to itself."""
        return completions_alone(self._plan.shop)

    @cached_property
    def _setbacks(self) -> Setbacks:
        return Setbacks(self._plan)

    def time_spent(self, job: Job) -> TimeSpent:
        plan, steps = self._plan, self._plan.by_job[job.name]
        # No table says when an order was taken, so it counts only from when it is known to have been there.
        known = min(plan.now, self._first_planned.get(job.name, plan.now))
        since = min(steps[0].start, max(0, job.release, known))
        parts_alone = max([plan.soonest_start(job), *(self.alone[part] for part in job.after)])
        # Where helpers and loads have a say, the machines alone cannot tell where a wait really holds.
        legs = as_planned(steps) if plan.shop.is_staffed else passage(steps, parts_alone, self._occupancies)
        return TimeSpent(plan, legs, since, self._occupancies)

    def explain(self, job: Job, spent: TimeSpent) -> Explanation:
        """For a late order."""
        plan, steps, opening = self._plan, self._plan.by_job[job.name], []
        assert job.due is not None
        past = [*delays(plan, spent, self._occupancies, "It", past=True), *mishaps(plan, steps)]
        if plan.is_finished(job):
            reasons = weightiest(past) or [late_beginning(plan, spent)]
        elif self.alone[job.name] <= job.due:  # the past has left it time enough
            reasons = weightiest(self._to_come(job, spent)) or [slow_choice(plan, job, self.alone[job.name])]
        else:
            opening = [empty_plant_text(plan, job, self.alone[job.name] - job.due, self._running)]
            reasons = around_obstacle(obstacle(plan, job, self.alone), past, self._to_come(job, spent))
        reasons = [self._with_root(reason, reasons) for reason in reasons]
        remedy = next((reason.remedy for reason in reasons if reason.remedy), None)
        return Explanation(reasons, " ".join([*opening, *sentences(job.name, reasons)]), remedy)

    def _to_come(self, job: Job, spent: TimeSpent) -> list[Reason]:
        reasons = self._delays(job, spent, "It")
        if self.alone[job.name] < self._plan.completions[job.name]:
            reasons += detours(self._plan, self._plan.by_job[job.name])
        return reasons

    def _delays(self, job: Job, spent: TimeSpent, who: str) -> list[Reason]:
        """A part's own work is no delay."""
        reasons = []
        for reason in delays(self._plan, spent, self._occupancies, who, past=False):
            if reason.kind != "parts":
                reasons.append(reason)
            elif (needless := spent.legs[0].ready - self.alone[reason.about]) > 0:
                reasons.append(reason._replace(ticks=min(reason.ticks, needless)))
        return reasons if self._plan.shop.is_staffed else self._setbacks.weighed_in(reasons, job, who)

    def _with_root(self, reason: Reason, named: list[Reason]) -> Reason:
        """A late part has its own reason, and so may that part's part."""
        if reason.kind != "parts" or not reason.remedy or (root := self._root(reason.about)) is None:
            return reason
        is_said = root.kind == "downtime" and any(map(root.is_like, named))
        return reason._replace(
            text=reason.text if is_said else f"{reason.text} {root.text}", remedy=root.remedy
        )

    def _root(self, name: str) -> Reason | None:
        passed = []
        while name not in self._roots:
            job = self._plan.by_job[name][0].job
            reason = next(iter(weightiest(self._delays(job, self.time_spent(job), name))), None)
            if reason and reason.kind == "parts":
                passed.append(name)
                name = reason.about
            else:
                self._roots[name] = reason
        self._roots.update(dict.fromkeys(passed, self._roots[name]))
        return self._roots[name]
