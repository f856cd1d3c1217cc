"""A machine's bookings, and the gaps between them."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from tsga.shop.calendars import Calendar, Span
from tsga.shop.changeovers import Changeovers
from tsga.shop.remaining import MachineLeft
from tsga.shop.replanning.reports import Report


class Slot(NamedTuple):
    start: int
    end: int
    family: str
    pin: Report | None = None


class Timeline:
    def __init__(self, machine: str, left: MachineLeft, calendar: Calendar, changeovers: Changeovers) -> None:
        self._machine, self._calendar, self._changeovers = machine, calendar, changeovers
        self._history = Slot(left.free, left.free, left.family)
        self._slots: list[Slot] = []

    @property
    def last(self) -> Slot:
        return self._slots[-1] if self._slots else self._history

    def neighbours(self) -> Iterator[tuple[Slot, Slot]]:
        return pairwise([self._history, *self._slots])

    def ready_after(self, slot: Slot, family: str) -> int:
        """When the changeover from that slot is over."""
        return self._calendar.finish(slot.end, self._changeovers.between(self._machine, slot.family, family))

    def first_gap(self, ready: int, ticks: int, family: str, unbroken: bool) -> Span:
        """The earliest place for a step that leaves room for the changeovers on both sides."""
        place = bisect_right(self._slots, ready, key=attrgetter("start"))
        while True:
            before = self._slots[place - 1] if place else self._history
            after = self._slots[place] if place < len(self._slots) else None
            if after is None or after.start - before.end >= ticks:
                start, end = self._calendar.book(
                    max(ready, self.ready_after(before, family)), ticks, unbroken
                )
                if after is None or self.ready_after(Slot(start, end, family), after.family) <= after.start:
                    return start, end
            place += 1

    def held_until(self, start: int, end: int, family: str) -> int | None:
        """The next start worth trying, if a step cannot lie there."""
        place = bisect_right(self._slots, start, key=attrgetter("start"))
        if (ready := self.ready_after(self._slots[place - 1] if place else self._history, family)) > start:
            return ready
        if place < len(self._slots):
            after = self._slots[place]
            if self.ready_after(Slot(start, end, family), after.family) > after.start:
                return after.end
        return None

    def add(self, slot: Slot) -> None:
        insort(self._slots, slot, key=attrgetter("start"))

    def remove(self, start: int) -> None:
        del self._slots[bisect_left(self._slots, start, key=attrgetter("start"))]
