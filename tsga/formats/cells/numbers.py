"""Numbers with either decimal mark, and with or without thousands separators."""

import re
from collections.abc import Set
from fractions import Fraction

# Three digits after the mark may be decimals or thousands.
EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_STYLES = {
    mark: re.compile(
        rf"(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|(?=[{mark}]\d))"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )
    for mark, group in (".,", ",.")
}


def certain_mark(text: str) -> str | None:
    """The decimal mark, if the number makes sense with only one of the two."""
    fitting = [mark for mark, style in _STYLES.items() if style.fullmatch(text)]
    return fitting[0] if len(fitting) == 1 else None


def is_number(text: str) -> bool:
    return any(style.fullmatch(text) for style in _STYLES.values())


def count_up(texts: Set[str]) -> bool:
    """Whether they run from 0 or 1 with no gap, as machines' numbers do."""
    return any(texts == {str(first + number) for number in range(len(texts))} for first in (0, 1))


def number_value(text: str, mark: str) -> Fraction | None:
    """Of a number without a sign."""
    if len(text) > 100 or not _STYLES[mark].fullmatch(text):
        return None
    number, _, exponent = text.lower().partition("e")
    whole, _, fraction = number.partition(mark)
    digits, shift = int(re.sub(r"\D", "", whole) + fraction), int(exponent or 0) - len(fraction)
    return Fraction(digits * 10**shift) if shift >= 0 else Fraction(digits, 10**-shift)
