"""What is known of a step, whether a row of `progress` said it or an earlier schedule."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tsga.shop.calendars import Calendar
from tsga.shop.model import Job, Operation, Route
from tsga.shop.situation import Placement, Progress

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
        return dict(self.operation.options).get(self.machine, self.operation.least_ticks)

    def placement(self, calendars: Mapping[str, Calendar]) -> Placement:
        end = self.end
        if end is None:
            end = calendars[self.machine].finish(*self.to_come or (self.start, self.ticks))
        return Placement(*self.key, self.machine, self.start, end)


def some_of(items: Sequence[str], separator: str = ", ") -> str:
    more = f" and {len(items) - _MOST_NAMED:,} more" if len(items) > _MOST_NAMED else ""
    return separator.join(items[:_MOST_NAMED]) + more


def note(notes: list[str], what: str, items: Sequence[str], advice: str = "") -> None:
    if items:
        notes.append(f"{what}: {some_of(list(dict.fromkeys(items)))}{advice and '. ' + advice}")
