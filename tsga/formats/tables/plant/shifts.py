"""The `shifts` and `downtime` tables: when machines are open, and when they are closed all the same."""

from tsga.formats import limits
from tsga.formats.cells.clock import parse_clock
from tsga.formats.cells.moments import Moments, is_blank
from tsga.formats.cells.names import Spellings
from tsga.formats.cells.weekdays import parse_days
from tsga.formats.tables.plant.columns import cells_of, moments_in, parsed, require_filled
from tsga.formats.tables.plant.known_names import KnownNames, machine_scopes
from tsga.formats.tables.table import Table
from tsga.shop.calendars import DAY_SECONDS
from tsga.shop.limits import MAX_DOWNTIME_ROWS
from tsga.shop.plant import Downtime, Shift


def calendar_names(table: Table) -> list[str]:
    """A blank repeats the calendar above."""
    spellings, names = Spellings(), table.names("calendar")
    for index, name in enumerate(names):
        names[index] = spellings.first(name) if name or not index else names[index - 1]
    return names


def read_shifts(table: Table, calendars: list[str]) -> tuple[Shift, ...]:
    require_filled(table, "days", "from", "to")
    if calendars and not calendars[0]:
        table.error(0, table.columns["calendar"], "is blank")
    days = parsed(table, "days", parse_days)
    opens, closes = parsed(table, "from", _opening), parsed(table, "to", parse_clock)
    shifts = [
        Shift(calendar, day, begin, end or DAY_SECONDS)
        for calendar, its_days, begin, end in zip(calendars, days, opens, closes, strict=True)
        if begin is not None and end is not None
        for day in its_days or ()
    ]
    return tuple(dict.fromkeys(shifts))


def read_downtime(table: Table, machines: KnownNames, moments: Moments) -> tuple[Downtime, ...]:
    limits.check(table.findings.source, len(table.rows), MAX_DOWNTIME_ROWS, "rows of downtime")
    for field in ("from", "to"):
        for index, cell in enumerate(cells_of(table, field)):
            if is_blank(cell):
                table.error(index, table.columns[field], "is blank. For a whole day, give its date twice.")
    begins, ends = moments_in(table, "from", moments), moments_in(table, "to", moments, closing=True)
    downtime = []
    for index, scopes in enumerate(machine_scopes(table, machines)):
        if index not in begins or index not in ends:
            continue
        if ends[index] > begins[index]:
            downtime += [Downtime(scope, begins[index], ends[index]) for scope in scopes]
        else:
            begin = moments.timescale.moment_text(begins[index])
            table.error(index, table.columns["to"], f"must be after the downtime begins, at {begin}")
    return tuple(downtime)


def _opening(cell: str) -> int:
    if (seconds := parse_clock(cell)) == DAY_SECONDS:
        raise ValueError("a shift cannot begin at 24:00. Begin it at 00:00 on the next day.")
    return seconds
