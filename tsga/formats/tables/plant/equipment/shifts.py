"""The `shifts` table: when machines are open, week after week."""

from collections.abc import Collection

from tsga.formats.cells.clock import parse_clock
from tsga.formats.cells.names import Spellings
from tsga.formats.cells.weekdays import parse_days
from tsga.formats.findings import quoted
from tsga.formats.tables.plant.columns import parsed, require_filled
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.table import Table
from tsga.shop.calendars import DAY_SECONDS
from tsga.shop.plant import Machine, Shift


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


def check_unused(table: Table, calendars: list[str], machines: Collection[Machine]) -> None:
    """A slip in one row's calendar would quietly take that shift away from its machines."""
    used = KnownNames("calendar", filter(None, (machine.calendar for machine in machines)))
    if not used.names:
        cause = "no machine is on these shifts, so all are always open. Give each a calendar in `machines`."
        table.findings.warn(table.grid.place, cause)
    for name in dict.fromkeys(calendars):
        if name not in used.names and (meant := used.slip_for(name)):
            cause = f"no machine is on {quoted(name)}; did you mean {quoted(meant)}?"
            table.warn([calendars.index(name)], table.columns["calendar"], cause)


def _opening(cell: str) -> int:
    if (seconds := parse_clock(cell)) == DAY_SECONDS:
        raise ValueError("a shift cannot begin at 24:00. Begin it at 00:00 on the next day.")
    return seconds
