"""When a schedule's rows start and end. A dated plan says it twice, as numbers and as dates."""

from contextlib import suppress
from typing import NamedTuple

from tsga.formats.cells.dates import FIXED, orders_shown, written_date
from tsga.formats.cells.moments import Moments, is_blank
from tsga.formats.findings import and_more
from tsga.formats.tables.table import Table
from tsga.shop.timescale import Timescale

NUMBER_FIELDS = ("start", "end")
DATE_FIELDS = ("start_at", "end_at")

Ticks = list[int | None]  # every row's start, and then every row's end; None for a blank or an error


class Times(NamedTuple):
    """Each fills the other's blanks, so they are equal unless one was edited."""

    by_numbers: Ticks
    by_dates: Ticks

    @property
    def disagreements(self) -> list[int]:
        return [at for at, pair in enumerate(zip(*self, strict=True)) if pair[0] != pair[1]]


def read_times(table: Table, timescale: Timescale) -> Times:
    typed = _cells(table, NUMBER_FIELDS)
    orders = orders_shown(cell for cell in typed if not cell.isdigit()) if timescale.start else frozenset()
    numbers = _parsed(table, NUMBER_FIELDS, typed, Moments(timescale, orders))
    dated = _cells(table, DATE_FIELDS)
    if all(map(is_blank, dated)) or (timescale.start is None and any(at is not None for at in numbers)):
        return Times(numbers, numbers)
    orders = orders_shown(dated) or _orders_that_agree(dated, numbers, timescale)
    dates = _parsed(table, DATE_FIELDS, dated, Moments(timescale, orders, takes_numbers=False))
    pairs = list(zip(numbers, dates, strict=True))
    return Times(
        [date if number is None else number for number, date in pairs],
        [number if _agree(number, date, timescale) else date for number, date in pairs],
    )


def blank_cells(table: Table) -> list[tuple[int, int]]:
    """The row and column of each start or end that is given in neither way."""
    pairs = zip(_cells(table, NUMBER_FIELDS), _cells(table, DATE_FIELDS), strict=True)
    return [
        _cell_at(table, at) for at, (number, date) in enumerate(pairs) if is_blank(number) and is_blank(date)
    ]


def warn_of_disagreement(table: Table, times: Times, timescale: Timescale, took_dates: bool) -> None:
    first, count = times.disagreements[0], len(times.disagreements)
    number, date = (timescale.moment_text(ticks[first] or 0) for ticks in times)
    taken, other = ("dates", "numbers") if took_dates else ("numbers", "dates")
    table.findings.warn(
        table.locate(*_cell_at(table, first))[0] + and_more(count),
        f"the number stands for {number}, and the date beside it is {date}. The {taken} were read. "
        f"To have the {other} read, clear the {taken} that differ.",
    )


def _cell_at(table: Table, at: int, fields: tuple[str, str] = NUMBER_FIELDS) -> tuple[int, int]:
    side, row = divmod(at, len(table.rows))
    return row, table.columns[fields[side] if fields[side] in table.columns else DATE_FIELDS[side]]


def _cells(table: Table, fields: tuple[str, str]) -> list[str]:
    columns = (
        table.cells(table.columns[f]) if f in table.columns else [""] * len(table.rows) for f in fields
    )
    return [cell for column in columns for cell in column]


def _parsed(table: Table, fields: tuple[str, str], cells: list[str], moments: Moments) -> Ticks:
    """Both columns are parsed as one, since they share a style of number."""
    return moments.parse(
        cells,
        lambda at: table.locate(*_cell_at(table, at, fields)),
        table.findings,
        separator=table.grid.separator,
    )


def _agree(number: int | None, date: int | None, timescale: Timescale) -> bool:
    """A date is written to the second, and a spreadsheet may save it to the minute."""
    if number is None or date is None:
        return date is None
    gap = abs(timescale.seconds_in(number - date))
    return gap <= 1 or (gap < 60 and timescale.date_at(date).second == 0)


def _orders_that_agree(cells: list[str], numbers: Ticks, timescale: Timescale) -> frozenset[str]:
    """A spreadsheet saves dates in its own style. The numbers beside them show whether the day is first."""
    for cell, number in zip(cells, numbers, strict=True):
        with suppress(ValueError):
            written = written_date(cell)
            for order, date in written.readings.items() if written and timescale.start else ():
                if order != FIXED and _agree(number, timescale.ticks_at(date), timescale):
                    return frozenset({order})
    return frozenset()
