"""Moments, days of the week and times of day as a program gives them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time

from tsga.errors import InputError
from tsga.shop.builder.values import Number, signed_ticks
from tsga.shop.calendars import dates_from
from tsga.shop.checks.names import unknown
from tsga.shop.situation import TimeOfDay
from tsga.shop.timescale import SECONDS_IN, Timescale

Moment = datetime | date | str | Number

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAY_NUMBERS = {name[:length]: day for day, name in enumerate(_DAYS) for length in (3, len(name))}


def timescale_of(start: object, unit: str | None) -> Timescale:
    if unit is not None and unit not in SECONDS_IN:
        raise InputError(unknown("unit", str(unit), SECONDS_IN))
    if start is not None and unit is None:
        raise InputError(f"a plan with a start needs the unit of its durations: {', '.join(SECONDS_IN)}")
    return Timescale(None if start is None else _as_datetime(_as_date(start, "the start")), unit)


def moment(value: object, timescale: Timescale, what: str, *, day_ends: bool = False) -> int:
    """A number counts from the plan's start. A bare date means its beginning, unless `day_ends`."""
    if not isinstance(value, date | str):
        return signed_ticks(value, what, timescale)
    if timescale.start is None:
        raise InputError(f"{what} must be a number, not {value!r}: for dates, give the builder a start")
    day = _as_date(value, what)
    whole_day = day_ends and not isinstance(day, datetime)
    extra = timescale.ticks_in(SECONDS_IN["days"]) if whole_day else 0
    return timescale.ticks_at(_as_datetime(day)) + extra


def reported_moment(
    value: object, timescale: Timescale, what: str, *, day_ends: bool = False
) -> int | TimeOfDay | None:
    if isinstance(value, time) and timescale.start is not None:
        return TimeOfDay(time_of_day(value, what))
    return None if value is None else moment(value, timescale, what, day_ends=day_ends)


def days_of(days: object, place: str) -> list[int | date]:
    """`Mon-Fri`, `Mon; Wed`, `daily`, a date, `DATE..DATE`, or a list of such. Monday is 0."""
    text = ";".join(map(str, days)) if isinstance(days, Iterable) and not isinstance(days, str) else str(days)
    weekdays: set[int] = set()
    dates: set[date] = set()
    for item in re.split("[;,]", text.lower().replace("daily", "mon-sun")):
        ends = [_DAY_NUMBERS.get(name.strip(), -1) for name in item.split("-", 1)]
        if -1 not in ends:
            weekdays.update((ends[0] + later) % 7 for later in range((ends[-1] - ends[0]) % 7 + 1))
            continue
        try:
            first, *last = (datetime.fromisoformat(end.strip()).date() for end in item.split("..", 1))
            dates.update(dates_from(first, last[0] if last else first))
        except ValueError:
            raise InputError(
                f"{place}: the days must be such as 'Mon-Fri', 'Mon; Wed', 'daily', '2027-01-09' or "
                f"'2027-01-09..2027-01-10', not {days!r}"
            ) from None
    return [*sorted(weekdays), *sorted(dates)]


def time_of_day(value: object, place: str) -> int:
    """In seconds after midnight. A shift that closes at 24:00 is one that closes at 00:00."""
    try:
        clock = value if isinstance(value, time) else _parsed_time(str(value))
    except ValueError:
        raise InputError(f"{place}: a time of day must be such as '07:30', not {value!r}") from None
    return 3600 * clock.hour + 60 * clock.minute + clock.second


def _parsed_time(text: str) -> time:
    return datetime.strptime(
        "00:00" if text == "24:00" else text, "%H:%M" + ":%S" * (text.count(":") > 1)
    ).time()


def _as_date(value: object, what: str) -> date:
    if isinstance(value, str):
        with suppress(ValueError):
            value = (datetime if len(value) > len("2027-01-04") else date).fromisoformat(value)
    if not isinstance(value, date) or value != value:  # pandas' NaT is a datetime that equals nothing
        raise InputError(
            f"{what} must be a date, a datetime or text such as '2027-01-04 07:00', not {value!r}"
        )
    if isinstance(value, datetime) and value.tzinfo:
        raise InputError(f"{what} has a time zone, but times are the plant's wall clock: leave the zone out")
    return value


def _as_datetime(day: date) -> datetime:
    return datetime.combine(day, day.time() if isinstance(day, datetime) else time())
