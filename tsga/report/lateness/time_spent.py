"""Where an order's time goes. Every tick from its beginning to its completion has exactly one cause."""

from collections import Counter
from itertools import zip_longest
from typing import NamedTuple

from tsga.report.lateness.occupancy import Occupancies
from tsga.report.lateness.passage import Leg
from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import ALWAYS_OPEN, PINNED, Step
from tsga.shop.calendars import Calendar

CAUSES = {
    "working": "On a machine",
    "queueing": "The machine that holds it was open, but taken or kept for other orders",
    "changeovers": "That machine was being changed over, for this order or one ahead",
    "downtime": "Its machine was down when it would have been open",
    "closed": "Its machine was outside its shifts, or not open for long enough for an unbroken step",
    "operator": "Its machine was free, but no operator who can do it",
    "tool": "Its machine was free, but not its tool",
    "load": "The oven was kept for a fuller load",
    "waits": "Cooling, transport and other time that needs no machine",
    "parts": "The orders that it comes after were not complete",
    "held": "The step is pinned, frozen or edited to start later, or was not started though it could be",
}


class Loss(NamedTuple):
    """Time that went to one cause, at or before a step. It lies wholly before now, or wholly after."""

    cause: str
    step: Step
    begin: int
    end: int
    ticks: int


class TimeSpent:
    def __init__(self, plan: Plan, legs: list[Leg], since: int, occupancies: Occupancies) -> None:
        self.since, self.legs = since, legs
        self.losses: list[Loss] = []
        self.by_cause = dict.fromkeys(CAUSES, 0)
        self._plan, self._occupancies, self._moment = plan, occupancies, since

        first = legs[0]
        if (part := plan.last_part(first.step.job)) is not None:
            for begin, end in self._advance(min(first.start, first.ready, plan.completions[part])):
                self._charge("parts", first.step, begin, end, end - begin)
        for leg, following in zip_longest(legs, legs[1:]):
            step = leg.step
            for begin, end in self._advance(leg.start):
                self._wait_for(step, begin, end)
            for begin, end in self._advance(leg.end):
                worked = self._open_time(step, begin, end, step.calendar, step.shifts)
                stalled = min(worked, step.stalled)
                self._charge("operator" if step.operator else "tool", step, begin, end, stalled)
                self.by_cause["working" if step.occupies else "waits"] += worked - stalled
            # History may cut a wait short.
            over = min(leg.over, following.start) if following else plan.completions[step.job.name]
            self.by_cause["waits"] += sum(end - begin for begin, end in self._advance(over))

    @property
    def queues(self) -> Counter[str]:
        """The queueing, by machine."""
        queues: Counter[str] = Counter()
        for loss in self.losses:
            if loss.cause == "queueing":
                queues[loss.step.machine] += loss.ticks
        return queues

    def _advance(self, until: int) -> list[tuple[int, int]]:
        """The time up to that moment that has no cause yet, cut in two at now."""
        begin, now = self._moment, self._plan.now
        if until <= begin:
            return []
        self._moment = until
        return [(begin, now), (now, until)] if begin < now < until else [(begin, until)]

    def _wait_for(self, step: Step, begin: int, end: int) -> None:
        if not step.occupies:
            self._charge(step.awaits or "held", step, begin, end, end - begin)
            return
        queue, is_past = self._plan.queue_of[step.machine], begin < self._plan.now
        calendar = queue.calendar
        left = self._open_time(step, begin, end, calendar, queue.shifts)
        if (
            left and not is_past and step.operation.unbroken
        ):  # open time that is too short is as good as closed
            begin = min(end, step.first_chance(begin))
            usable = calendar.open_between(begin, end)
            self.by_cause["closed"] += left - usable
            left = usable
        if not left or (step.state == PINNED and not is_past):
            self._charge("held", step, begin, end, left)
            return
        occupancy = self._occupancies[step.machine]
        taken, working = occupancy.taken.between(begin, end), occupancy.working.between(begin, end)
        held = idle = left - taken
        if not is_past:  # idle time before the machine's last other step is kept for that step
            free = max(begin, step.machine_ready)
            last_idle = min(idle, calendar.open_between(free, end)) if free < end else 0
            held = min(last_idle, calendar.open_between(step.first_chance(free), end)) if last_idle else 0
            self.by_cause["closed"] += last_idle - held
            idle -= last_idle - held
        self._charge("queueing", step, begin, end, working + idle - held)
        self._charge("changeovers", step, begin, end, taken - working)
        self._charge(step.awaits or "held", step, begin, end, held)

    def _open_time(self, step: Step, begin: int, end: int, calendar: Calendar, shifts: Calendar) -> int:
        """The rest goes to closed time and downtime."""
        if calendar is ALWAYS_OPEN:
            return end - begin
        is_open = calendar.open_between(begin, end)
        in_shifts = is_open if is_open == end - begin else shifts.open_between(begin, end)
        self.by_cause["closed"] += end - begin - in_shifts
        self._charge("downtime", step, begin, end, in_shifts - is_open)
        return is_open

    def _charge(self, cause: str, step: Step, begin: int, end: int, ticks: int) -> None:
        if ticks:
            self.by_cause[cause] += ticks
            self.losses.append(Loss(cause, step, begin, end, ticks))
