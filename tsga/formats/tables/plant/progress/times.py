"""The starts and ends in a table of progress."""

import re
from contextlib import suppress

from tsga.formats.cells.clock import parse_clock
from tsga.formats.cells.dates import written_date
from tsga.formats.cells.moments import Moments, is_date
from tsga.formats.cells.names import folded
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of, moments_in
from tsga.shop.calendars import DAY_SECONDS
from tsga.shop.situation import FREE, TimeOfDay

Times = dict[int, int | TimeOfDay]  # by row

# A time that is typed in a cell which is formatted for dates lies on the spreadsheet's first day.
_NO_DATE = re.compile(r"^(?:1899-12-3[01]|1900-01-00|1904-01-01)[ t]")
_CLOCK_MARK = re.compile(r":|\d ?(?:[ap]\.?m|uhr)|noon|midnight")


def starts_and_ends(table: Table, moments: Moments, now: int) -> tuple[Times, Times]:
    starts, ends = _times(table, "start", moments), _times(table, "end", moments)
    start_cells, end_cells = cells_of(table, "start"), cells_of(table, "end")
    for row, end in ends.items():
        if not (isinstance(end, int) and _is_bare(end_cells[row])):
            continue
        # A spreadsheet shows midnight as a bare date, so the start tells which of the day's ends is meant.
        start = typed if isinstance(typed := starts.get(row), int) else end
        if _is_bare(start_cells[row]) or end <= start:
            day_end = end + moments.timescale.ticks_in(DAY_SECONDS)
            ends[row] = now if max(start, end) < now < day_end else day_end
    return starts, ends


def _times(table: Table, field: str, moments: Moments) -> Times:
    cells = [folded(cell) for cell in cells_of(table, field)]
    clocks: Times = {}
    for row, cell in enumerate(cells if moments.timescale.start else ()):
        if _CLOCK_MARK.search(cell):
            with suppress(ValueError):
                clocks[row] = TimeOfDay(parse_clock(_NO_DATE.sub("", cell)))
    others = [row for row, cell in enumerate(cells) if row not in clocks and (field, cell) != ("start", FREE)]
    return {**moments_in(table, field, moments, others), **clocks}


def _is_bare(cell: str) -> bool:
    written = written_date(cell) if is_date(cell) and not cell.isdigit() else None
    return written is not None and written.is_bare
