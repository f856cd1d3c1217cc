"""Names and numbers as a program gives them. `place` says in errors where each stood."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real

from tsga.errors import InputError
from tsga.shop.limits import MAX_LIKE_MACHINES
from tsga.shop.ticks import DECIMALS, MAX_TOTAL_TICKS, TICKS_PER_UNIT, to_text
from tsga.shop.timescale import Timescale

Label = str | int
Number = float | Decimal | Fraction

_MAX_TIME = MAX_TOTAL_TICKS // TICKS_PER_UNIT


def label(name: object, what: str) -> str:
    text = str(name).strip() if isinstance(name, str | Integral) and not isinstance(name, bool) else ""
    if not text or text != text.encode(errors="replace").decode():
        raise InputError(f"{what} needs a name (text or a whole number), not {name!r}")
    return text


def optional_label(name: object, what: str) -> str | None:
    return None if name is None else label(name, what)


def labels(names: object, what: str) -> tuple[str, ...]:
    """One name, or several."""
    several = names if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    return tuple(dict.fromkeys(label(name, what) for name in several))


def number(value: object, what: str, least: int = 0) -> Fraction:
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise InputError(f"{what} must be a number, not {value!r}")
    # Through text, so that 0.1 is a tenth exactly and numpy's small integers cannot overflow.
    exact = value if isinstance(value, Fraction) else Decimal(str(value))
    if (isinstance(exact, Decimal) and exact.is_nan()) or not least <= exact <= _MAX_TIME:
        raise InputError(f"{what} must be from {least:,} to {_MAX_TIME:,}, not {value}")
    return Fraction(exact)


def head_count(count: object, place: str, or_else: str = "") -> int:
    if not isinstance(count, Integral) or not 1 <= int(count) <= MAX_LIKE_MACHINES:
        raise InputError(
            f"{place}: the count must be from 1 to {MAX_LIKE_MACHINES:,}{or_else}, not {count!r}"
        )
    return int(count)


def signed_ticks(value: object, what: str, timescale: Timescale) -> int:
    return round(number(value, what, -_MAX_TIME) * timescale.per_unit)


class Durations:
    """Turns numbers into ticks, and notes those that it had to round."""

    def __init__(self, timescale: Timescale) -> None:
        self._timescale = timescale
        self.rounded: list[str] = []

    def ticks(self, duration: object, place: str, field: str = "duration") -> int:
        exact, per_unit = number(duration, f"{place}: the {field}"), self._timescale.per_unit
        whole, rest = divmod(exact.numerator * per_unit, exact.denominator)
        whole += 2 * rest >= exact.denominator
        if rest and per_unit == TICKS_PER_UNIT:
            self.rounded.append(
                f"{place}: {duration} has over {DECIMALS} decimals; rounded to {to_text(whole)}"
            )
        return self._timescale.as_meant(whole)

    def rate(self, per_piece: object, place: str) -> int | Fraction:
        """Not rounded, since a quantity multiplies it."""
        ticks = number(per_piece, f"{place}: per_piece") * self._timescale.per_unit
        return ticks if ticks.denominator > 1 else self._timescale.as_meant(ticks.numerator)


def lookalikes(names: Iterable[str], what: str) -> list[str]:
    """Files match names regardless of case, so these would merge once the shop was saved and read."""
    first: dict[str, str] = {}
    return [
        f"{what} {first[name.casefold()]!r} and {name!r} differ only in case: use one spelling, or two names"
        for name in dict.fromkeys(names)
        if first.setdefault(name.casefold(), name) != name
    ]
