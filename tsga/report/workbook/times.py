"""Ticks as cells: dates and durations in a dated plan, else numbers."""

from datetime import datetime, time, timedelta

from tsga.report.workbook.sheet import Cell, Timed, TimeOfDay
from tsga.shop.timescale import Timescale


class Times:
    def __init__(self, timescale: Timescale) -> None:
        self._timescale = timescale
        self.number = timescale.number
        self.moment_kind: type = float if timescale.start is None else datetime

    def moment(self, ticks: int | None) -> Cell:
        if ticks is None:
            return None
        return self.number(ticks) if self._timescale.start is None else self._timescale.date_at(ticks)

    def due(self, ticks: int | None) -> Cell:
        """As in the input, a bare date stands for that day's end."""
        moment = self.moment(ticks)
        if isinstance(moment, datetime) and moment.time() == time():
            return moment.date() - timedelta(days=1)
        return moment

    def time_of_day(self, ticks: int) -> Cell:
        moment = self._timescale.date_at(ticks)
        return TimeOfDay.combine(moment.date(), moment.time())

    def span(self, ticks: int) -> Cell:
        if self._timescale.start is not None:
            return timedelta(seconds=self._timescale.seconds_in(ticks))
        number = self.number(ticks)
        return number if self._timescale.unit is None else Timed(number)

    def span_if_any(self, ticks: int) -> Cell:
        return self.span(ticks) if ticks > 0 else None
