"""Exact time. Inside tsga every time is a whole number of ticks.

A tick is a millionth of the input's unit. A dated plan has finer ones: see `Timescale.per_unit`.
"""

from math import lcm

DECIMALS = 6
TICKS_PER_UNIT = 10**DECIMALS
_FINE_DECIMALS = 8  # they tell any two ticks apart

# Sums of a few such totals still fit the kernels' 64-bit integers.
MAX_TOTAL_TICKS = 10**12 * TICKS_PER_UNIT


def ticks_holding(seconds: int) -> int:
    """The fewest ticks in a unit of that length that make whole both a second and a millionth of it."""
    return lcm(TICKS_PER_UNIT, seconds)


def to_number(ticks: int, per_unit: int = TICKS_PER_UNIT) -> int | float:
    """The time in the input's unit: an int when it is whole."""
    whole, fraction = divmod(ticks, per_unit)
    return ticks / per_unit if fraction else whole


def to_text(ticks: int, per_unit: int = TICKS_PER_UNIT) -> str:
    """The time in the input's unit, with no exponent and no trailing zeros. It reads back as these ticks."""
    whole, fraction = divmod(abs(ticks), per_unit)
    sign = "-" if ticks < 0 else ""
    if not fraction:
        return f"{sign}{whole}"
    decimals = (2 * fraction * 10**_FINE_DECIMALS + per_unit) // (2 * per_unit)
    return f"{sign}{whole}.{decimals:0{_FINE_DECIMALS}d}".rstrip("0")
