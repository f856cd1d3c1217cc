"""What is known of a step, whether a row of `progress` said it or an earlier schedule."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tsga.shop.calendars import Calendar
from tsga.shop.model import Job, Operation, Route
from tsga.shop.situation import Placement, Progress
from tsga.shop.staffing.ways import Way

Key = tuple[str, str, int]  # job, route and place

_MOST_NAMED = 5


class Report(NamedTuple):
    job: Job
    route: Route
    place: int
    machine: str
    start: int
    end: int | None  # None: it has not ended
    is_pin: bool = False
    source: str = ""  # the row that said it
    said: Progress | None = None
    to_come: tuple[int, int] | None = None  # a moment, and the work left from then; None: all, from its start
    operator: str | None = None
    tool: str | None = None
    # In a plant that has such, and if it can be done so. On an oven, as long as its load.
    way: Way | None = None

    @classmethod
    def of(cls, job: Job, route: Route, step: Placement) -> "Report":
        return cls(
            job, route, step.place, step.machine, step.start, step.end, operator=step.operator, tool=step.tool
        )

    @property
    def key(self) -> Key:
        return self.job.name, self.route.name, self.place

    @property
    def operation(self) -> Operation:
        return self.route.operations[self.place]

    @property
    def label(self) -> str:
        return f"job {self.job.name} operation {self.operation.name}"

    @property
    def ticks(self) -> int:
        """Its planned time; on a machine that it does not list, its least."""
        if self.way:
            return self.way.ticks
        return dict(self.operation.options).get(self.machine, self.operation.least_ticks)

    def placement(self, calendars: Mapping[str, Calendar]) -> Placement:
        end = self.end
        if end is None:
            since, work = self.to_come or (self.start, self.ticks)
            end = (
                self.way.with_left(work).after(since, work)
                if self.way
                else calendars[self.machine].finish(since, work)
            )
        return Placement(*self.key, self.machine, self.start, end, self.operator, self.tool)

    def worked(self, calendars: Mapping[str, Calendar], until: int) -> int:
        """From its start."""
        return (
            self.way.worked(self.start, until)
            if self.way
            else calendars[self.machine].open_between(self.start, until)
        )

    def left_at(self, calendars: Mapping[str, Calendar], moment: int) -> int:
        if self.way is None or self.end is not None:
            return max(0, calendars[self.machine].open_between(moment, self.placement(calendars).end))
        since, work = self.to_come or (self.start, self.ticks)
        return max(0, work - self.way.with_left(work).worked(since, max(since, moment)))


def some_of(items: Sequence[str], separator: str = ", ") -> str:
    more = f" and {len(items) - _MOST_NAMED:,} more" if len(items) > _MOST_NAMED else ""
    return separator.join(items[:_MOST_NAMED]) + more


def note(notes: list[str], what: str, items: Sequence[str], advice: str = "") -> None:
    if items:
        notes.append(f"{what}: {some_of(list(dict.fromkeys(items)))}{advice and '. ' + advice}")
