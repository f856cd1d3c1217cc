"""When each row of working hours begins and ends."""

import re

from tsga.formats.cells.clock import clock_text, parse_clock
from tsga.formats.cells.names import DASHES, trimmed
from tsga.formats.cells.units import unit_of_header
from tsga.formats.containers.grid import Number
from tsga.formats.findings import quoted
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of, parsed
from tsga.formats.vocabulary import bare, words_in
from tsga.shop.calendars import DAY_SECONDS, closing_time

_NOON, _EVENING = 12 * 3600, 17 * 3600
_DECIMAL = re.compile(r"(\d{1,2})[.,](\d{1,17})")


def clock_spans(table: Table, ends: tuple[str, str] = ("from", "to")) -> dict[int, tuple[int, int]]:
    """By row that has them, in seconds. One that ends on the next day ends after 24 hours."""
    is_decimal = _are_decimal_hours(table, ends)

    def clock(cell: str) -> int | None:
        if is_decimal and _DECIMAL.fullmatch(cell) and (hours := float(cell.replace(",", "."))) <= 24:
            return round(hours * 60) * 60
        return None if _says_nothing(cell) else parse_clock(cell)

    spans, cells = {}, {field: cells_of(table, field) for field in ends}
    for row, times in enumerate(zip(*(parsed(table, field, clock) for field in ends), strict=True)):
        blank = [field for field in ends if _says_nothing(trimmed(cells[field][row]))]
        if len(blank) == 1:
            column = table.columns.get(blank[0], table.columns.get(ends[0], table.columns.get(ends[1], 0)))
            table.error(
                row, column, "is blank" if blank[0] in table.columns else f"needs a {blank[0]} column"
            )
        elif times[0] == DAY_SECONDS:
            cause = "a shift cannot begin at 24:00. Begin it at 00:00 on the next day."
            table.error(row, table.columns[ends[0]], cause)
        elif times[0] is not None and times[1] is not None:
            begin, end = times[0], closing_time(times[1])
            _warn_of_lost_afternoon(table, row, table.columns[ends[1]], begin, end)
            spans[row] = begin, end if end > begin else end + DAY_SECONDS
    return spans


def _says_nothing(cell: str) -> bool:
    return cell in DASHES or bare(cell) in words_in("cells", "break")


def _are_decimal_hours(table: Table, ends: tuple[str, str]) -> bool:
    """`8.5` is half past eight, and so is `8.30`. Of `8.50`, only the other cells or the header can tell."""
    found = [
        (row, field, cell, number)
        for field in ends
        for row, cell in enumerate(cells_of(table, field))
        if (number := _DECIMAL.fullmatch(trimmed(cell))) and number[2].strip("0")
    ]
    # A time that has lost its format shows a share of the day.
    if found and all(number[1] == "0" for *_, number in found):
        return False
    minutes = [60 * float(f"0.{number[2]}") for *_, number in found]
    if any(abs(each - 5 * round(each / 5)) > 0.25 and each < 58.5 for each in minutes):
        return False
    is_evident = any(
        isinstance(cell, Number) or len(its[2]) != 2 or its[2] > "59" for _, _, cell, its in found
    )
    if found and not is_evident and unit_of_header(table.header[table.columns[found[0][1]]]) != "hours":
        row, field, cell, _ = found[0]
        table.error(
            row,
            table.columns[field],
            f"{quoted(cell)} could be hours and minutes, or decimal hours. Write h:mm.",
        )
    return True


def _warn_of_lost_afternoon(table: Table, row: int, column: int, begin: int, end: int) -> None:
    """From 12:30 to 3:30 is 15 hours, but is most likely three. A night shift begins later than that."""
    says_am = "a" in table.rows[row][column].lower()
    if 0 < end < begin < min(end + _NOON, _EVENING) and end < _NOON and not says_am:
        cause = (
            f"from {clock_text(begin)} to {clock_text(end)} on the next day is a shift of "
            f"{(end + DAY_SECONDS - begin) / 3600:.3g} hours. "
            f"For the same day, write {clock_text(end + _NOON)}."
        )
        table.warn([row], column, cause)
