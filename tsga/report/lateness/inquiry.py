"""Weigh all that holds a late order, and keep what matters most."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from tsga.report.lateness.delays import delays
from tsga.report.lateness.extra_work import detours, mishaps
from tsga.report.lateness.last_resorts import late_beginning, slow_choice
from tsga.report.lateness.obstacles import empty_plant_text, obstacle
from tsga.report.lateness.occupancy import Occupancies
from tsga.report.lateness.passage import passage
from tsga.report.lateness.reasons import Reason, downtime_reason
from tsga.report.lateness.setbacks import Setbacks
from tsga.report.lateness.time_spent import TimeSpent
from tsga.report.plan.plan import Plan
from tsga.shop.bounds import completions_alone
from tsga.shop.model import Job

LEAST_SHARE_NAMED = 1 / 3  # of the first reason's cost, for a second to be named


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
        return TimeSpent(plan, passage(steps, parts_alone, self._occupancies), since, self._occupancies)

    def explain(self, job: Job, spent: TimeSpent) -> Explanation:
        """For a late order."""
        plan, steps, opening = self._plan, self._plan.by_job[job.name], []
        assert job.due is not None
        past = [*delays(plan, spent, self._occupancies, True, "It"), *mishaps(plan, steps)]
        if plan.is_finished(job):
            reasons = _weightiest(past) or [late_beginning(plan, spent)]
        elif self.alone[job.name] <= job.due:  # the past has left it time enough
            reasons = _weightiest(self._to_come(job, spent)) or [slow_choice(plan, job, self.alone[job.name])]
        else:
            opening = [empty_plant_text(plan, job, self.alone[job.name] - job.due, self._running)]
            reasons = _with_obstacle(obstacle(plan, job, self.alone), past, self._to_come(job, spent))
        reasons = [self._with_root(reason, reasons) for reason in reasons]
        remedy = next((reason.remedy for reason in reasons if reason.remedy), None)
        return Explanation(reasons, " ".join([*opening, *_sentences(job, reasons)]), remedy)

    def _to_come(self, job: Job, spent: TimeSpent) -> list[Reason]:
        reasons = self._delays(job, spent, "It")
        if self.alone[job.name] < self._plan.completions[job.name]:
            reasons += detours(self._plan, self._plan.by_job[job.name])
        return reasons

    def _delays(self, job: Job, spent: TimeSpent, who: str) -> list[Reason]:
        """A part's own work is no delay, and downtime is one only if the order would gain without it."""
        plan, setback = self._plan, self._setbacks.worst(job.name)
        reasons = []
        for reason in delays(plan, spent, self._occupancies, False, who):
            if reason.kind == "parts":
                reason = reason._replace(
                    ticks=min(reason.ticks, spent.legs[0].ready - self.alone[reason.about])
                )
            if reason.ticks > 0 and (reason.kind != "downtime" or setback):
                reasons.append(reason)
        if setback is None:
            return reasons
        row, struck, ticks = setback
        down = downtime_reason(plan.timescale, row, struck.machine, ticks, is_past=False)
        ticks = max([ticks, *(reason.ticks for reason in reasons if reason.text == down.text)])
        reasons = [reason for reason in reasons if reason.text != down.text]
        others = "" if struck.job is job else f" That delays {struck.job.name}, and so {job.name}."
        down = down._replace(ticks=ticks, text=f"{down.text}{others} {self._without_downtime(job, who)}")
        # What the downtime adds to a wait is not that wait's own doing.
        if others and (wait := max(reasons, key=lambda reason: reason.ticks, default=None)):
            reasons[reasons.index(wait)] = wait._replace(
                ticks=max(wait.ticks - ticks, min(wait.ticks, ticks))
            )
        return [down, *reasons]

    def _without_downtime(self, job: Job, who: str) -> str:
        cost, subject = self._setbacks.cost(job.name), "it" if who == "It" else who
        if job.due is not None and job.due < self._plan.completions[job.name] <= job.due + cost:
            return f"With no downtime {subject} would be on time."
        return f"With no downtime {subject} would be complete {self._plan.timescale.span_text(cost)} sooner."

    def _with_root(self, reason: Reason, named: list[Reason]) -> Reason:
        """A late part has its own reason, and so may that part's part."""
        if reason.kind != "parts" or not reason.remedy or (root := self._root(reason.about)) is None:
            return reason
        is_said = root.kind == "downtime" and any(other[:2] == root[:2] for other in named)
        return reason._replace(
            text=reason.text if is_said else f"{reason.text} {root.text}", remedy=root.remedy
        )

    def _root(self, name: str) -> Reason | None:
        passed = []
        while name not in self._roots:
            job = self._plan.by_job[name][0].job
            reason = next(iter(_weightiest(self._delays(job, self.time_spent(job), name))), None)
            if reason and reason.kind == "parts":
                passed.append(name)
                name = reason.about
            else:
                self._roots[name] = reason
        self._roots.update(dict.fromkeys(passed, self._roots[name]))
        return self._roots[name]


def _sentences(job: Job, reasons: list[Reason]) -> Iterator[str]:
    """After the first reason, which may have named other orders, `It` would be unclear."""
    for place, reason in enumerate(reasons):
        subject = job.name if reason.kind in ("length", "shifts") else f"{job.name} also"
        yield subject + reason.text[2:] if place and reason.text.startswith("It ") else reason.text


def _weightiest(reasons: Iterable[Reason]) -> list[Reason]:
    ranked = sorted(reasons, key=lambda reason: -reason.ticks)
    return [reason for reason in ranked[:2] if reason.ticks >= LEAST_SHARE_NAMED * ranked[0].ticks]


def _with_obstacle(first: Reason | None, past: list[Reason], to_come: list[Reason]) -> list[Reason]:
    """What took its time, what stands in its way even alone, and the most that this plan adds."""
    if first is None:
        return _weightiest([*past, *to_come])
    # Such a delay says the same, and more.
    same = [reason for reason in to_come if reason[:2] == first[:2] and reason.kind == "downtime"]
    added = _weightiest(reason for reason in to_come if reason[:2] != first[:2])[:1]
    earlier = _weightiest(reason for reason in past if reason[:2] != first[:2])[:1]
    first = same[0] if same else first
    return [*earlier, first, *added] if first.kind in ("length", "shifts") else [first, *added]
