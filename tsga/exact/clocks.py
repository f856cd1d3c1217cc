"""A machine's working time: its open time since the plan's start.

In it a step is an ordinary interval and a changeover an ordinary gap, however often they pause.
"""

from itertools import pairwise

from tsga.exact.frame import Expression, Frame
from tsga.shop.calendars import Calendar, calendars_of, merged
from tsga.shop.model import Option, Shop


class Clock:
    def __init__(self, frame: Frame, calendar: Calendar) -> None:
        self._frame = frame
        grain, assumed, end = frame.horizon
        stretches = merged([*calendar.stretches(0, assumed), (assumed, end + grain)])
        self._stretches = [(frame.grains(opens), frame.grains(closes)) for opens, closes in stretches]

    def working_time(self, moment: Expression) -> Expression:
        """Holds the moment to open time, and returns the open time before it."""
        frame = self._frame
        working = frame.new_time()
        first_opening = lost = self._stretches[0][0]
        gaps = []
        for (_, closes), (opens, _) in pairwise(self._stretches):
            past = frame.new_literal()
            frame.require(moment >= opens, past)
            frame.require(moment < closes, ~past)
            frame.require(working >= closes - lost, past)
            frame.require(working < closes - lost, ~past)
            gaps.append((opens - closes) * past)
            lost += opens - closes
        frame.require(moment == working + first_opening + sum(gaps))
        return working

    def working_end(self, end: Expression) -> Expression:
        """Work ends the moment that it is done, so the grain before its end is open."""
        return self.working_time(end - 1) + 1


class Clocks:
    """One for each calendar that ever closes."""

    def __init__(self, frame: Frame, shop: Shop) -> None:
        self.calendars = calendars_of(shop.plant, shop.machines)
        self._clocks = {each: Clock(frame, each) for each in set(self.calendars.values()) - {Calendar()}}

    def of(self, option: Option) -> Clock | None:
        return self._clocks.get(self.calendars[option.machine]) if option.occupies else None
