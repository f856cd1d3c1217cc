"""Where an order's time goes. Every tick from its beginning to its completion has exactly one cause."""

from collections import Counter
from itertools import zip_longest

from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import ALWAYS_OPEN, DONE, RUNNING, Step
from tsga.shop.calendars import Calendar

CAUSES = {
    "working": "On a machine",
    "queueing": "Its machine was open, but taken or kept for other orders",
    "changeovers": "Its own changeovers, where they could not be done before it arrived",
    "closed": "Its machine was closed, or not open for long enough for an unbroken step",
    "waits": "Cooling, transport and other time that needs no machine",
    "parts": "The orders that it comes after were not complete",
    "held": "Its machine was free, but the step is frozen, was edited, or had not been started",
}


class TimeSpent:
    def __init__(self, plan: Plan, steps: list[Step]) -> None:
        first, now = steps[0], plan.shop.situation.now
        # An order that has not begun may have been taken only just now.
        earliest = 0 if first.state in (DONE, RUNNING) else max(0, now)
        self.since = min(first.start, max(earliest, first.job.release))
        self.by_cause = dict.fromkeys(CAUSES, 0)
        self.queues: Counter[str] = Counter()  # the queueing, by machine
        self._moment = self.since

        if (part := plan.last_part(first.job)) is not None:
            self._spend("parts", min(first.start, plan.completions[part]))
        for step, following in zip_longest(steps, steps[1:]):
            self._until_start_of(step, now)
            self._spend("working" if step.occupies else "waits", step.end, step.calendar)
            if following is not None:
                self._spend("waits", min(step.over, following.start))  # history may cut a wait short
        self._spend("waits", plan.completions[first.job.name])

    def _until_start_of(self, step: Step, now: int) -> None:
        if step.occupies:
            if queued := self._spend("queueing", step.machine_free, step.calendar):
                self.queues[step.machine] += queued
            self._spend("changeovers", step.machine_ready, step.calendar)
            self._spend("held", min(step.start, now), step.calendar)
            self._spend("closed", min(step.start, step.first_chance(self._moment)))
        self._spend("held", step.start, step.calendar)

    def _spend(self, cause: str, until: int, calendar: Calendar = ALWAYS_OPEN) -> int:
        """Only open time goes to the cause, and is returned."""
        if until <= self._moment:
            return 0
        spent = calendar.open_between(self._moment, until)
        self.by_cause[cause] += spent
        self.by_cause["closed"] += until - self._moment - spent
        self._moment = until
        return spent
