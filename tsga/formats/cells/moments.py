"""Moments in a plan: dates if it has a start, and numbers from 0 if it has none."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from tsga.formats.cells.dates import WrittenDate, settled, written_date
from tsga.formats.cells.durations import parse_times, units_in
from tsga.formats.cells.names import folded, trimmed
from tsga.formats.containers.grid import cell_text
from tsga.formats.findings import Findings, and_more, quoted
from tsga.shop.calendars import DAY_SECONDS
from tsga.shop.timescale import Timescale

NEEDS_START = "the plan has no start. Give it one in the plan table, or with --start."

_NOTHING = {"", "-", "–", "n/a", "none", "nat", "nan", "null"}
_NUMBER = re.compile(r"[+-]?[\d.,]*\d(?: ?[a-z]+)?", re.ASCII)
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_NEAR_DAYS = 3 * 366


@dataclass(frozen=True)
class Moments:
    timescale: Timescale
    orders: frozenset[str] = frozenset()  # day first or month first, as the source's dates show
    takes_numbers: bool = True  # in a dated plan too, as time since its start

    def parse(
        self,
        cells: Sequence[str],
        locate: Callable[[int], tuple[str, int]],
        findings: Findings,
        *,
        closing: bool = False,
        separator: str | None = None,
        header: str = "",
    ) -> list[int | None]:
        """In ticks; None for a blank or an error. With `closing`, a bare date means that day's end."""
        ticks: list[int | None] = [None] * len(cells)
        numbers, zoned, startless = [], [], []
        known: dict[str, int | None] = {}  # dates repeat
        for index, cell in enumerate(cells):
            if cell in known:
                ticks[index] = known[cell]
                continue
            if self.takes_numbers and cell.replace(".", "", 1).isdigit():
                numbers.append(index)
                continue
            if is_blank(cell := trimmed(cell)):
                continue
            try:
                if (written := written_date(cell)) is None:
                    self._check_number(cell)
                    numbers.append(index)
                elif self.timescale.start is None:
                    startless.append(index)
                else:
                    ticks[index] = self._ticks_at(written, cell, closing)
                    if written.has_zone:
                        zoned.append(index)
                    else:
                        known[cells[index]] = ticks[index]
            except ValueError as fault:
                place, order = locate(index)
                findings.error(place, str(fault), order)
        if startless:
            place, order = locate(startless[0])
            cause = f"{quoted(trimmed(cells[startless[0]]))} is a date, and {NEEDS_START}"
            findings.error(place + and_more(len(startless)), cause, order)
        if zoned:
            cause = "the time zone is not used: times are the plant's wall clock"
            findings.warn(locate(zoned[0])[0] + and_more(len(zoned)), cause)
        values = parse_times(
            [cells[index] for index in numbers],
            lambda at: locate(numbers[at]),
            findings,
            separator=separator,
            header=header,
            signed=True,
            timescale=self.timescale,
        )
        for index, value in zip(numbers, values, strict=True):
            ticks[index] = value
        return ticks

    def _ticks_at(self, written: WrittenDate, cell: str, closing: bool) -> int:
        moment = settled(written, self.orders, cell)
        whole_day = self.timescale.ticks_in(DAY_SECONDS) if closing and written.is_bare else 0
        return self.timescale.ticks_at(moment) + whole_day

    def _check_number(self, cell: str) -> None:
        start = self.timescale.start
        if start is None or (self.takes_numbers and _NUMBER.fullmatch(folded(cell))):
            return
        if serial := serial_date(cell, near=start):
            raise ValueError(
                f"{cell} looks like a spreadsheet's number for {serial:%Y-%m-%d}. Format the cell as a date."
            )
        raise ValueError(f"{quoted(cell)} is not a date such as {start:%Y-%m-%d} or {start:%Y-%m-%d %H:%M}")


def is_blank(cell: str) -> bool:
    return not cell or (not cell[0].isdigit() and folded(cell) in _NOTHING)


def is_date(cell: str) -> bool:
    """Whether it is spelt as one, rightly or not."""
    try:
        return written_date(cell) is not None
    except ValueError:
        return not trimmed(cell).isdigit()


def serial_date(cell: str, near: datetime) -> datetime | None:
    """A date cell that has lost its format shows the days since 1900."""
    if not (days := re.fullmatch(r"(\d{5})(?:[.,]\d+)?", trimmed(cell), re.ASCII)):
        return None
    day = _SPREADSHEET_EPOCH + timedelta(days=int(days[1]))
    return day if abs((day - near).days) < _NEAR_DAYS else None


def argument_text(value: object) -> str:
    """A flag's or an argument's value, as a cell would hold it. The word `now` is this minute."""
    if isinstance(value, str) and folded(value) in ("now", "today"):
        return f"{datetime.now():%Y-%m-%d %H:%M}" if folded(value) == "now" else str(date.today())
    return cell_text(value)


def parse_span(value: object, timescale: Timescale, flag: str = "--freeze") -> int:
    """`2h`, `1 day`, a timedelta, or a number in the plan's unit, in ticks. Raises InputError."""
    findings = Findings(flag)
    text = f"{value.total_seconds():f} seconds" if isinstance(value, timedelta) else cell_text(value)
    if timescale.unit is None and units_in([text]) - {None}:
        raise findings.refusal(
            f"{quoted(text)} has a unit, and the plan's times have none. Name theirs with --unit."
        )
    with findings.reading():
        (ticks,) = parse_times([text], lambda _: ("", 0), findings, timescale=timescale)
        findings.raise_errors()
    return ticks
