"""The `shifts` table: when machines are open, week after week or on given dates."""

from collections.abc import Collection

from tsga.formats.cells.clock import clock_text, parse_clock
from tsga.formats.cells.moments import Moments
from tsga.formats.cells.names import Spellings
from tsga.formats.cells.shift_days import parse_shift_days
from tsga.formats.findings import quoted
from tsga.formats.tables.plant.columns import cells_of, parsed, require_filled
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.table import Table
from tsga.shop.calendars import DAY_SECONDS, closing_time
from tsga.shop.plant import Machine, Shift

_NOON, _EVENING = 12 * 3600, 17 * 3600


def calendar_names(table: Table) -> list[str]:
    """A blank repeats the calendar above."""
    spellings, names = Spellings(), table.names("calendar")
    for index, name in enumerate(names):
        names[index] = spellings.first(name) if name or not index else names[index - 1]
    return names


def read_shifts(table: Table, calendars: list[str], moments: Moments) -> tuple[Shift, ...]:
    require_filled(table, "days", "from", "to")
    if calendars and not calendars[0]:
        table.error(0, table.columns["calendar"], "is blank")
    days = parsed(table, "days", lambda cell: parse_shift_days(cell, moments.orders))
    opens, closes = parsed(table, "from", _opening), parsed(table, "to", parse_clock)
    _warn_of_lost_afternoons(table, opens, closes)
    shifts = [
        Shift(calendar, day, begin, closing_time(end) or DAY_SECONDS)
        for calendar, its_days, begin, end in zip(calendars, days, opens, closes, strict=True)
        if begin is not None and end is not None
        for day in its_days or ()
    ]
    return tuple(dict.fromkeys(shifts))


def check_unused(table: Table, calendars: list[str], machines: Collection[Machine]) -> None:
    """A slip in one row's calendar would quietly take that shift away from its machines."""
    used = KnownNames("calendar", (name for machine in machines for name in machine.calendars))
    if not used.names:
        cause = "no machine is on these shifts, so all are always open. Give each a calendar in `machines`."
        table.findings.warn(table.grid.place, cause)
    for name in dict.fromkeys(calendars):
        if name not in used.names and (meant := used.slip_for(name)):
            cause = f"no machine is on {quoted(name)}; did you mean {quoted(meant)}?"
            table.warn([calendars.index(name)], table.columns["calendar"], cause)


def _warn_of_lost_afternoons(table: Table, opens: list[int | None], closes: list[int | None]) -> None:
    """From 12:30 to 3:30 is 15 hours, but is most likely three. A night shift begins later than that."""
    for row, (begin, end, cell) in enumerate(zip(opens, closes, cells_of(table, "to"), strict=True)):
        if not (begin and end) or "a" in cell.lower():  # as in 4 am
            continue
        if end < begin < min(end + _NOON, _EVENING) and end < _NOON:
            hours = (end + DAY_SECONDS - begin) / 3600
            table.warn(
                [row],
                table.columns["to"],
                f"from {clock_text(begin)} to {clock_text(end)} on the next day is a shift of "
                f"{hours:.3g} hours. For the same day, write {clock_text(end + _NOON)}.",
            )


def _opening(cell: str) -> int:
    if (seconds := parse_clock(cell)) == DAY_SECONDS:
        raise ValueError("a shift cannot begin at 24:00. Begin it at 00:00 on the next day.")
    return seconds
