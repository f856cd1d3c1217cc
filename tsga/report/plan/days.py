"""What each machine does, day by day."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from tsga.report.plan.plan import Plan
from tsga.report.plan.queues import Queue
from tsga.report.plan.steps import Step


class Days:
    """The days of a dated plan, numbered from its first."""

    def __init__(self, plan: Plan) -> None:
        self._first = plan.timescale.date_at(plan.begin).date()
        self._origin = plan.timescale.ticks_at(datetime.combine(self._first, time()))
        self._length = plan.timescale.ticks_in(86_400)
        self.count = self.number_at(max(plan.begin, plan.makespan - 1)) + 1

    def number_at(self, moment: int) -> int:
        return (moment - self._origin) // self._length

    def midnight(self, number: int) -> int:
        """When that day begins."""
        return self._origin + number * self._length

    def date(self, number: int) -> date:
        return self._first + timedelta(days=number)


class Task(NamedTuple):
    """A step or the changeover before it, or as much of either as falls on one day."""

    step: Step
    is_changeover: bool
    start: int
    end: int
    work: int  # the open time in it
    day: int = 0


def tasks_of(queue: Queue, days: Days | None) -> Iterator[Task]:
    for step in queue.steps:
        yield from tasks_of_step(step, days)


def tasks_of_step(step: Step, days: Days | None) -> Iterator[Task]:
    if step.changeover:
        yield from by_day(Task(step, True, *step.changeover_span, step.changeover), days)
    yield from by_day(Task(step, False, step.start, step.end, step.work), days)


def by_day(task: Task, days: Days | None) -> Iterator[Task]:
    """A plan with no dates has no days, and its tasks stay whole."""
    if days is None:
        yield task
        return
    step, is_changeover, start, end, left, _ = task
    while left and end > (midnight := days.midnight(days.number_at(start) + 1)):
        if work := step.calendar.open_between(start, midnight):
            yield Task(
                step, is_changeover, start, step.calendar.finish(start, work), work, days.number_at(start)
            )
        start, left = step.calendar.next_open(midnight), left - work
    if left or not task.work:
        yield Task(step, is_changeover, start, end, left, days.number_at(start))
