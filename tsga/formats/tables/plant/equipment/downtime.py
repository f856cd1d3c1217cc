"""The `downtime` and `holidays` tables: when machines are closed, whatever the shifts say."""

from datetime import time

from tsga.formats import limits
from tsga.formats.cells.moments import Moments, is_blank, is_date
from tsga.formats.tables.plant.equipment.scopes import Scopes
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of, landed, moments_in
from tsga.shop.calendars import DAY_SECONDS
from tsga.shop.limits import MAX_DOWNTIME_ROWS
from tsga.shop.plant import Downtime


def read_downtime(table: Table, scopes: Scopes, moments: Moments) -> list[Downtime]:
    """A holiday with no end lasts a day. A breakdown with none could last any time, and is refused."""
    limits.check(table.findings.source, len(table.rows), MAX_DOWNTIME_ROWS, "rows of downtime")
    by_the_day = table.fields.kind == "holidays" and moments.timescale.start is not None
    begins, ends = moments_in(table, "from", moments), moments_in(table, "to", moments, closing=True)
    rows = zip(scopes.of(table), cells_of(table, "from"), cells_of(table, "to"), strict=True)
    further, downtime = landed(table, Downtime, moments, but=("machine", "begin", "end")), []
    for row, (machines, begin_cell, end_cell) in enumerate(rows):
        if is_blank(begin_cell):
            table.error(row, table.columns["from"], "is blank")
        if row not in begins:
            continue
        begin, end = begins[row], ends.get(row)
        if end is not None and is_date(end_cell):
            end = moments.timescale.as_closing(end)
        # In a data frame, a bare date among times has become a midnight.
        if (is_blank(end_cell) and by_the_day) or (end_cell == begin_cell and _is_midnight(begin, moments)):
            end = begin + moments.timescale.ticks_in(DAY_SECONDS)
        elif is_blank(end_cell):
            table.error(row, table.columns.get("to", table.columns["from"]), "the downtime needs an end")
        if end is not None and end > begin:
            downtime += [Downtime(scope, begin, end, **further[row]) for scope in machines]
        elif end is not None:
            cause = f"must be after the downtime begins, at {moments.timescale.moment_text(begin)}"
            table.error(row, table.columns["to"], cause)
    return downtime


def _is_midnight(ticks: int, moments: Moments) -> bool:
    return moments.timescale.start is not None and moments.timescale.date_at(ticks).time() == time()
