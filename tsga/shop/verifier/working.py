"""When a booking is really worked on, by walking its calendars one stretch at a time."""

from collections.abc import Sequence
from typing import NamedTuple

from tsga.shop.calendars import Calendar, Span

_MOST_TRIES = 10_000  # for a moment at which all are open


class Working(NamedTuple):
    row: int  # among its step's options
    spans: list[Span]  # in order. None if it has no work, or its calendars never meet

    def finishing(self, work: int) -> int:
        """The moment at which so much of its work is done."""
        for begin, end in self.spans:
            if work <= end - begin:
                return begin + work
            work -= end - begin
        return self.spans[-1][1]

    def beginning(self, work: int) -> int:
        """The moment at which it goes on after so much."""
        return self.finishing(work + 1) - 1


def spans_from(moment: int, *phases: tuple[int, Sequence[Calendar]]) -> list[Span]:
    """Each phase is some work, and the calendars that must all be open for it."""
    spans: list[Span] = []
    for ticks, calendars in phases:
        while ticks:
            if (begin := _all_open(moment, calendars)) is None:
                return []
            moment = min(begin + ticks, *(next(calendar.stretches(begin))[1] for calendar in calendars))
            spans.append((begin, moment))
            ticks -= moment - begin
    return spans


def _all_open(moment: int, calendars: Sequence[Calendar]) -> int | None:
    for _ in range(_MOST_TRIES):
        if (later := max(calendar.next_open(moment) for calendar in calendars)) == moment:
            return moment
        moment = later
    return None
