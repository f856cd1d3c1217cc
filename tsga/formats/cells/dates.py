"""Dates in their usual spellings, with or without a time of day."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from tsga.formats.cells.clock import parse_clock
from tsga.formats.cells.names import folded, trimmed
from tsga.formats.cells.weekdays import DAY_NAMES, day_named
from tsga.formats.findings import quoted

DAY_FIRST, MONTH_FIRST, FIXED = "day first", "month first", "fixed"

_MONTHS = (
    "january januar jänner janvier enero",
    "february februar février febrero",
    "march märz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
)
_WORD, _DAY = r"[^\W\d_]{3,}", r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_YEAR = r"(?P<year>\d{4}|\d\d(?!:))"
_FORMS = [
    re.compile(rf"(?:(?P<weekday>[^\W\d_]+)[., ]+)??{form}(?:(?:t|,? (?:at |- )?)(?P<time>.+))?")
    for form in (
        r"(?P<year>\d{4}) ?[-/.年] ?(?P<month>\d\d?) ?[-/.月] ?(?P<day>\d\d?)日?",
        r"(?P<year>19\d\d|20\d\d|9999)(?P<month>[01]\d)(?P<day>[0-3]\d)",
        rf"(?P<day>\d\d?)(?P<mark>[-/.]) ?(?P<month>\d\d?)(?P=mark) ?{_YEAR}",
        rf"{_DAY}[-/. ]*(?:of |de )?(?P<month>{_WORD})[-/., ]*(?:de )?{_YEAR}",
        rf"(?P<month>{_WORD})[-/. ]+{_DAY}[-/., ]+{_YEAR}",
    )
]
_ZONE = re.compile(r"(?<=[\dm]) ?(?:z|utc|gmt|[+-][01]\d:?[034][05]|\+[01]\d)$")


class WrittenDate(NamedTuple):
    readings: dict[str, datetime]  # by order; `03/04/2027` has two
    is_bare: bool  # it has no time of day
    has_zone: bool
    is_dotted: bool


@lru_cache(maxsize=16384)
def written_date(cell: str) -> WrittenDate | None:
    """None if it is not spelt as a date. Raises ValueError if it is, and there is no such moment."""
    text = folded(cell[:100]).lstrip("'")
    found = next((found for form in _FORMS if (found := form.fullmatch(text))), None)
    if not found or (month := _month(found["month"])) is None:
        return None
    year, day = int(found["year"]) + 2000 * (len(found["year"]) == 2), int(found["day"])
    mark, time = found.groupdict().get("mark"), found["time"] or ""
    orders = {DAY_FIRST: (month, day), MONTH_FIRST: (day, month)}
    days = {}
    for order, month_and_day in (orders if mark and day != month else {FIXED: (month, day)}).items():
        with suppress(ValueError):
            days[order] = datetime(year, *month_and_day)
    if not days:
        raise ValueError(f"{quoted(trimmed(cell))} is not a day of the calendar")
    if found["weekday"]:
        named = {order: date for order, date in days.items() if date.weekday() == day_named(found["weekday"])}
        if not named:
            date = next(iter(days.values()))
            raise ValueError(f"{quoted(trimmed(cell))}: that date is a {DAY_NAMES[date.weekday()]}")
        days = named
    clock = _ZONE.sub("", time)
    seconds = parse_clock(clock) if time and year < 9999 else 0
    readings = {order: date + timedelta(seconds=seconds) for order, date in days.items()}
    return WrittenDate(readings, not time, clock != time, mark == ".")


def orders_shown(cells: Iterable[str]) -> frozenset[str]:
    """Whether some dates can only be day first, as `25/01/2027`, and whether some can only be month first."""
    shown: set[str] = set()
    for cell in set(cells):
        with suppress(ValueError):
            if (written := written_date(cell)) and len(written.readings) == 1:
                shown.update(written.readings)
    return frozenset(shown - {FIXED})


def settled(written: WrittenDate, orders: frozenset[str], cell: str) -> datetime:
    """Its one reading, or the one in the order that other dates show. Raises ValueError in doubt."""
    if len(written.readings) == 1:
        return next(iter(written.readings.values()))
    if len(orders) == 1:
        return written.readings[next(iter(orders))]
    if written.is_dotted and not orders:  # where dates have dots, the day comes first
        return written.readings[DAY_FIRST]
    one, other = written.readings.values()
    doubt = "the other dates are in both orders" if orders else "no other date shows which"
    raise ValueError(
        f"{quoted(cell)} could be {one.day} {one:%B} or {other.day} {other:%B}, and {doubt}. "
        f"Write it as {one:%Y-%m-%d} or {other:%Y-%m-%d}."
    )


def _month(word: str) -> int | None:
    if word.isdecimal():
        return int(word)
    months = [
        month
        for month, names in enumerate(_MONTHS, 1)
        if any(name.startswith(word) for name in names.split())
    ]
    return months[0] if len(months) == 1 else None
