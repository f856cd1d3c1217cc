"""Each kind of value in a plant's JSON, to its text and back. Loading raises ValueError with the cause."""

import json
import re
from collections.abc import Callable, Sequence
from datetime import date, datetime
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, TypeGuard

from tsga.formats.cells.clock import clock_text, parse_clock
from tsga.formats.cells.weekdays import DAY_NAMES
from tsga.shop.situation import TimeOfDay
from tsga.shop.ticks import MAX_TOTAL_TICKS, TICKS_PER_UNIT, to_text

_NUMBER = re.compile(r"-?\d{1,40}(?:/[1-9]\d{0,40}|(?:\.\d{1,40})?(?:[eE][+-]?\d{1,2})?)", re.ASCII)

json_string = json.JSONEncoder(ensure_ascii=False).encode


class Kind(NamedTuple):
    dump: Callable[[Any], str]
    load: Callable[[Any], Any]


def is_name(value: Any) -> TypeGuard[str]:
    """JSON can spell half a character, which no file can hold."""
    if not isinstance(value, str) or not value.strip():
        return False
    return value.isascii() or value.encode(errors="replace").decode() == value


def many(kind: Kind) -> Kind:
    def load(values: Any) -> tuple[Any, ...]:
        if not isinstance(values, list):
            raise ValueError("must be a list")
        return tuple(map(kind.load, values))

    return Kind(lambda values: f"[{', '.join(map(kind.dump, values))}]", load)


def or_null(kind: Kind) -> Kind:
    return Kind(
        lambda value: "null" if value is None else kind.dump(value),
        lambda value: None if value is None else kind.load(value),
    )


def or_time_of_day(moment: Kind) -> Kind:
    return Kind(
        lambda value: CLOCK.dump(value.seconds) if isinstance(value, TimeOfDay) else moment.dump(value),
        lambda value: TimeOfDay(CLOCK.load(value)) if ":" in str(value) else moment.load(value),
    )


def one_of(words: Sequence[str]) -> Kind:
    def load(value: Any) -> str:
        if value not in words:
            raise ValueError(f"must be one of {', '.join(words)}")
        return value

    return Kind(json_string, load)


def _name(value: Any) -> str:
    if not is_name(value):
        raise ValueError("must be a name")
    return str.__str__(value)


def _flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise ValueError("must be true or false")
    return value


def _number(value: Any, signed: bool = False) -> Fraction:
    if not isinstance(value, str) or not _NUMBER.fullmatch(value):
        raise ValueError("must be a number")
    number = Fraction(int(value) if value.isdigit() else value)
    if abs(number) > MAX_TOTAL_TICKS // TICKS_PER_UNIT:
        raise ValueError(f"{value} is over the limit, {MAX_TOTAL_TICKS // TICKS_PER_UNIT:,}")
    if number < 0 and not signed:
        raise ValueError(f"{value} is negative")
    return number


def _whole(number: Fraction, cause: str) -> int:
    if number.denominator > 1:
        raise ValueError(cause)
    return number.numerator


def _ticks(value: Any, per_unit: int, signed: bool) -> int:
    ticks = _number(value, signed) * per_unit
    return _whole(ticks, f"{value} has more than 6 decimals") if per_unit == TICKS_PER_UNIT else round(ticks)


def _rate(value: Any, per_unit: int) -> int | Fraction:
    """Ticks a piece, which need not be whole: ten seconds are a sixth of a minute."""
    ticks = _number(value) * per_unit
    return ticks if ticks.denominator > 1 else ticks.numerator


def _fraction_text(number: Fraction) -> str:
    """A third has no decimal, so it is written "1/3"."""
    if number.denominator == 1:
        return str(number.numerator)
    ticks = Fraction(number) * TICKS_PER_UNIT
    return to_text(ticks.numerator) if ticks.denominator == 1 else f'"{number}"'


def _date(value: Any) -> datetime:
    try:
        return datetime.fromisoformat(value).replace(tzinfo=None)
    except (TypeError, ValueError):
        raise ValueError("must be a date and time such as 2027-01-04T07:00") from None


def _day(value: Any) -> int | date:
    try:
        return DAY_NAMES.index(value) if value in DAY_NAMES else date.fromisoformat(value)
    except (TypeError, ValueError):
        raise ValueError(f"must be one of {', '.join(DAY_NAMES)}, or a date such as 2027-01-09") from None


def rate_in(per_unit: int) -> Kind:
    # Every option of every order has one, and few of them differ.
    dump = lru_cache(maxsize=4096)(lambda ticks: _fraction_text(Fraction(ticks, per_unit)))
    load = lru_cache(maxsize=4096)(lambda text: _rate(text, per_unit))
    return Kind(dump, lambda value: load(value) if isinstance(value, str) else _rate(value, per_unit))


def time_in(per_unit: int, *, signed: bool) -> Kind:
    load = lru_cache(maxsize=4096)(lambda text: _ticks(text, per_unit, signed))
    return Kind(
        lambda ticks: to_text(ticks, per_unit),
        lambda value: load(value) if isinstance(value, str) else _ticks(value, per_unit, signed),
    )


NAME = Kind(lru_cache(maxsize=4096)(json_string), _name)
FLAG = Kind(json_string, _flag)
PLACE = Kind(str, lambda value: _whole(_number(value), "must be a whole number"))
AMOUNT = Kind(_fraction_text, _number)
DATE = Kind(lambda moment: json_string(moment.isoformat()), _date)
CLOCK = Kind(lambda seconds: json_string(clock_text(seconds)), lambda value: parse_clock(str(value)))
DAY = Kind(lambda day: json_string(DAY_NAMES[day] if isinstance(day, int) else day.isoformat()), _day)
NAME_OR_NAMES = Kind(
    lambda names: NAME.dump(names[0]) if len(names) == 1 else many(NAME).dump(names),
    lambda value: many(NAME).load(value if isinstance(value, list) else [] if value is None else [value]),
)
