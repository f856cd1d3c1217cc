"""Working hours, from the `shifts` table or from the machines' own rows."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date, timedelta

from tsga.formats.cells.moments import Moments
from tsga.formats.cells.names import Spellings, trimmed
from tsga.formats.cells.shift_days import parse_shift_days
from tsga.formats.cells.weekdays import DAY_NAMES, day_named
from tsga.formats.findings import quoted
from tsga.formats.tables.plant.equipment.clock_times import clock_spans
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of, flag_in, parsed
from tsga.formats.vocabulary import bare, words_in
from tsga.formats.vocabulary.meanings import words_of
from tsga.shop.calendars import DAY_SECONDS
from tsga.shop.plant import Shift
from tsga.shop.timescale import Timescale

EVERY_MACHINE = "all"  # the calendar of hours that name neither a calendar nor a machine

_IN_HOURS = Timescale(unit="hours")

Day = int | date
_Span = tuple[int, int]


def take_weekday_columns(table: Table) -> None:
    """In place of `days`, a table may have a yes or no for each day."""
    days = {day_named(header): column for column, header in enumerate(table.header) if len(header) > 2}
    if "days" not in table.columns and len(days.keys() - {None}) > 4:
        table.columns |= {DAY_NAMES[day]: column for day, column in days.items() if day is not None}


def calendar_names(table: Table) -> list[str]:
    """By row. Hours by machine are named after it. A blank repeats the name above."""
    if table.columns.keys().isdisjoint({"calendar", "machine"}):
        return [EVERY_MACHINE] * len(table.rows)
    machines, calendars = table.names("machine"), table.names("calendar")
    spellings, names = Spellings(machines + calendars), list[str]()
    for machine, calendar in zip(machines, calendars, strict=True):
        names.append(spellings.first(machine or calendar) if machine or calendar or not names else names[-1])
    if not names[0]:
        table.error(0, table.columns.get("calendar", table.columns.get("machine", 0)), "is blank")
    return names


def read_shifts(table: Table, calendars: Sequence[str], moments: Moments) -> tuple[Shift, ...]:
    spans, enabled = clock_spans(table), parsed(table, "enabled", flag_in)
    days, hours = _days(table, spans, moments), table.durations("hours", _IN_HOURS)
    periods, pauses = cells_of(table, "period"), clock_spans(table, ("break_from", "break_to"))
    if "machine" in table.columns and "period" not in table.columns:
        periods = cells_of(table, "calendar")
    is_weekly = any(isinstance(day, int) for its in days for day in its)
    shifts: list[tuple[str, Day, _Span]] = []
    breaks: defaultdict[tuple[str, Day], list[_Span]] = defaultdict(list)
    for row in (row for row in range(len(table.rows)) if enabled[row] is not False):
        if _is_break(periods[row]):
            for day in days[row]:
                breaks[calendars[row], day].append(spans.get(row, (0, DAY_SECONDS)))
            if is_weekly and any(isinstance(day, date) for day in days[row]):
                table.error(
                    row, table.columns["days"], "a date cannot close weekly hours. List it as downtime."
                )
        elif row in spans and hours[row] != 0:
            shifts += [(calendars[row], day, spans[row]) for day in days[row]]
            for day in days[row] if row in pauses else ():
                breaks[calendars[row], day].append(pauses[row])
        elif hours[row]:
            table.error(row, table.columns["from"], "is blank, so the row's hours cannot be placed")
    length = {row: (end - begin) * _IN_HOURS.per_unit / 3600 for row, (begin, end) in spans.items()}
    if not breaks and (short := [row for row in spans if 0 < (hours[row] or 0) < length[row] * 0.99]):
        cause = "is not used: it is less than the row's length. Give each break a row."
        table.leave_out(short, table.columns["hours"], cause)
    return tuple(dict.fromkeys(shift for its in shifts for shift in _around_breaks(*its, breaks)))


def check_unused(table: Table, calendars: list[str], in_use: Collection[str], is_meant: bool) -> None:
    """A slip in a calendar's name takes a shift away. `is_meant`: the machines have a column for them."""
    used = KnownNames("calendar", in_use)
    if not used.names:
        note = table.findings.leave_out if is_meant else table.findings.error
        note(table.grid.place, "no machine is on these shifts. Give each a calendar in `machines`.")
    for name in (name for name in dict.fromkeys(calendars) if name not in used.names):
        meant = used.slip_for(name)
        if meant or _is_break(name):
            advice = f"; did you mean {quoted(meant)}?" if meant else ""
            column = table.columns.get("calendar", 0)
            table.leave_out([calendars.index(name)], column, f"no machine is on {quoted(name)}{advice}")


def _days(table: Table, timed: Collection[int], moments: Moments) -> list[Sequence[Day]]:
    if "days" in table.columns:
        for row in (row for row in timed if not trimmed(table.rows[row][table.columns["days"]])):
            table.error(row, table.columns["days"], "is blank")
        return [
            days or () for days in parsed(table, "days", lambda cell: parse_shift_days(cell, moments.orders))
        ]
    flags = [parsed(table, name, flag_in) for name in DAY_NAMES]
    is_daily = table.columns.keys().isdisjoint(DAY_NAMES)
    if is_daily and table.fields.kind == "shifts":
        table.findings.warn(table.header_place, "no days are given, so these hours hold at weekends too")
    return [[day for day in range(7) if is_daily or flags[day][row]] for row in range(len(table.rows))]


def _is_break(label: str) -> bool:
    """`Monday Lunch` is one, and `After lunch` is not."""
    *others, last = map(bare, words_of(label) or [""])
    return last in words_in("cells", "break") and words_in("cells", "beside").isdisjoint(others)


def _around_breaks(
    calendar: str, day: Day, span: _Span, breaks: Mapping[tuple[str, Day], list[_Span]]
) -> Iterator[Shift]:
    """A night shift's break may be listed on its first day or on the next."""
    next_day = (day + 1) % 7 if isinstance(day, int) else day + timedelta(days=1)
    own, later = breaks.get((calendar, day), []), breaks.get((calendar, next_day), [])
    begin, end = span
    if (0, DAY_SECONDS) in own:
        return
    at_night = [
        (since + DAY_SECONDS, until + DAY_SECONDS)
        for since, until in own + later
        if until - since < DAY_SECONDS
    ]
    for since, until in [*sorted(own + at_night), (end, end)]:
        if begin < (closes := min(since, end)):
            opens_on = day if begin < DAY_SECONDS else next_day
            yield Shift(calendar, opens_on, begin % DAY_SECONDS, closes % DAY_SECONDS or DAY_SECONDS)
        begin = max(begin, until)
