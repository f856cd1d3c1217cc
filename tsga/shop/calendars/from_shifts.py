"""Each machine's calendar, from the plant's shifts and downtime."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import cache, lru_cache

from tsga.shop.calendars.open_time import DAY_SECONDS, FOREVER, WEEK_SECONDS, Calendar, Span, merged
from tsga.shop.limits import MAX_YEARS
from tsga.shop.plant import NO_MACHINE, Machine, Plant, Shift
from tsga.shop.timescale import Timescale

_FAR_SECONDS = 10 * 366 * DAY_SECONDS  # see `Calendar.runs_out`


def calendars_of(plant: Plant, machines: Iterable[str]) -> dict[str, Calendar]:
    """By machine. Machines that are open at the same times share one object. NO_MACHINE never closes."""
    shifts: defaultdict[str, list[Shift]] = defaultdict(list)
    for shift in plant.shifts:
        shifts[shift.calendar].append(shift)
    closed: defaultdict[str | None, list[Span]] = defaultdict(list)
    for row in plant.downtime:
        closed[row.machine].append((row.begin, row.end))
    listed = {machine.name: machine for machine in plant.machines}
    distinct: dict[Calendar, Calendar] = {}

    @cache
    def calendar_for(names: tuple[str, ...], scopes: tuple[str | None, ...]) -> Calendar:
        downtime = tuple(merged(span for scope in scopes for span in closed[scope]))
        its_shifts = tuple(shift for name in names for shift in shifts[name])
        calendar = _calendar(its_shifts, downtime, plant.timescale)
        return distinct.setdefault(calendar, calendar)

    calendars = {}
    for name in machines:
        machine = listed.get(name, Machine(name))
        scopes = () if name == NO_MACHINE else (None, name, *machine.groups)
        calendars[name] = calendar_for(machine.calendars, tuple(scope for scope in scopes if scope in closed))
    return calendars


def closing_time(seconds: int) -> int:
    """A day that ends at 23:59 or 23:59:59 ends at midnight."""
    return DAY_SECONDS if seconds in (DAY_SECONDS - 60, DAY_SECONDS - 1) else seconds


def dates_from(first: date, last: date) -> list[date]:
    """Both included. Raises ValueError with the cause."""
    if not 0 <= (last - first).days <= MAX_YEARS * 366:
        raise ValueError(f"{first} to {last} must run forwards, and for at most {MAX_YEARS} years")
    return [first + timedelta(days) for days in range((last - first).days + 1)]


@lru_cache(maxsize=1024)
def _calendar(shifts: tuple[Shift, ...], downtime: tuple[Span, ...], timescale: Timescale) -> Calendar:
    """Every part of a run asks for the same ones, and each keeps what it has worked out."""
    week, dated = _week(shifts, timescale), _dated(shifts, timescale)
    regular = Calendar(week, timescale.ticks_in(WEEK_SECONDS) if week else 0, downtime)
    if not dated:
        return regular
    far = timescale.ticks_in(_FAR_SECONDS)
    runs_out = max(0, *(spans[-1][1] for spans in (dated, downtime) if spans)) + far
    if all(isinstance(shift.day, date) for shift in shifts):
        between = _outside(dated, min(0, dated[0][0]) - far, runs_out)
        return Calendar(downtime=tuple(merged([*downtime, *between])), runs_out=runs_out)
    calendar = replace(regular, overtime=_overtime(regular, dated))
    longest = max(
        (end - begin for begin, end in calendar.stretches(0, dated[-1][1] + regular.period)), default=0
    )
    if longest <= regular.longest_stretch:
        return calendar
    # An unbroken step may then fit in this overtime alone.
    overtime = _overtime(regular, [*dated, (runs_out, runs_out + far)])
    return replace(regular, overtime=overtime, runs_out=runs_out)


def _overtime(regular: Calendar, dated: Iterable[Span]) -> tuple[Span, ...]:
    """Downtime closes it too."""
    return tuple(
        span
        for begin, end in dated
        for span in _outside(merged([*regular.stretches(begin, end), *regular.downtime]), begin, end)
    )


def _outside(spans: Iterable[Span], begin: int, end: int) -> list[Span]:
    """The time between these moments that no span covers. The spans are in order, and apart."""
    gaps = []
    for first, last in (*spans, (end, FOREVER)):
        if begin < min(first, end):
            gaps.append((begin, min(first, end)))
        begin = max(begin, last)
    return gaps


def _length(shift: Shift) -> int:
    return (shift.closes - shift.opens) % DAY_SECONDS or DAY_SECONDS


def _dated(shifts: Iterable[Shift], timescale: Timescale) -> list[Span]:
    return merged(
        (
            midnight + timescale.ticks_in(shift.opens),
            midnight + timescale.ticks_in(shift.opens + _length(shift)),
        )
        for shift in shifts
        if isinstance(shift.day, date)
        for midnight in [timescale.ticks_at(datetime.combine(shift.day, time()))]
    )


def _week(shifts: Sequence[Shift], timescale: Timescale) -> tuple[Span, ...]:
    if not shifts:
        return ()
    start = timescale.start
    assert start is not None
    into_week = start.weekday() * DAY_SECONDS + start.hour * 3600 + start.minute * 60 + start.second
    spans = []
    for shift in shifts:
        if isinstance(shift.day, int):
            begin = (shift.day * DAY_SECONDS + shift.opens - into_week) % WEEK_SECONDS
            # With the weeks on either side, so that shifts which touch across a week's end join too.
            spans += [
                (begin + turn, begin + turn + _length(shift)) for turn in (-WEEK_SECONDS, 0, WEEK_SECONDS)
            ]
    return tuple(
        (timescale.ticks_in(begin), timescale.ticks_in(end))
        for begin, end in merged(spans)
        if 0 <= begin < WEEK_SECONDS
    )
