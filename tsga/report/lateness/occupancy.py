"""What a machine is taken up with between any two moments, without a walk over its steps."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import accumulate

from tsga.report.plan.plan import Plan
from tsga.report.plan.queues import Queue
from tsga.report.plan.steps import Step
from tsga.shop.calendars import Calendar, Span, merged


class _Cover:
    """The open time that some spans cover. They may overlap, as history does."""

    def __init__(self, spans: Iterable[Span], calendar: Calendar) -> None:
        self._calendar, self._spans = calendar, merged(spans)
        self._begins = [begin for begin, _ in self._spans]
        self._sums = list(accumulate((calendar.open_between(*span) for span in self._spans), initial=0))

    def between(self, begin: int, end: int) -> int:
        return self._before(end) - self._before(begin)

    def _before(self, moment: int) -> int:
        begun = bisect_left(self._begins, moment)
        if not begun or (end := self._spans[begun - 1][1]) <= moment:
            return self._sums[begun]
        return self._sums[begun] - self._calendar.open_between(moment, end)


class Occupancy:
    def __init__(self, queue: Queue) -> None:
        self._steps = [] if queue.unlimited else [step for step in queue.steps if step.occupies]
        self._starts = [step.start for step in self._steps]
        self._ends = list(accumulate((step.end for step in self._steps), max))
        work = [(step.start, step.end) for step in self._steps]
        changeovers = [step.changeover_span for step in self._steps if step.changeover]
        self.working = _Cover(work, queue.calendar)
        self.taken = _Cover(work + changeovers, queue.calendar)
        # A run is steps that follow each other with no idle open time between. By step: its run's first.
        self.run_heads: dict[Step, Step] = {}
        for step in self._steps:
            previous = step.previous if waits_for_machine(step) else None
            self.run_heads[step] = self.run_heads[previous] if previous else step

    def last_steps(self, begin: int, end: int, most: int) -> list[Step]:
        """Of those that reach in between these moments, the latest first."""
        stop = bisect_left(self._starts, end)
        return self._steps[max(stop - most, bisect_right(self._ends, begin)) : stop][::-1]


class Occupancies(dict[str, Occupancy]):
    """By machine, each worked out when it is first asked for."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    def __missing__(self, machine: str) -> Occupancy:
        return self.setdefault(machine, Occupancy(self._plan.queue_of[machine]))


def waits_for_machine(step: Step) -> bool:
    """Whether the step before it on its machine, and the changeover, leave it no sooner start."""
    return bool(step.previous or step.changeover) and step.starts_first_from(step.machine_ready)
