"""Exact time. Inside tsga every time is a whole number of ticks, a millionth of the input's unit."""

DECIMALS = 6
TICKS_PER_UNIT = 10**DECIMALS

# Sums of a few such totals still fit the kernels' 64-bit integers.
MAX_TOTAL_TICKS = 10**12 * TICKS_PER_UNIT


def to_number(ticks: int) -> int | float:
    """The time in the input's unit: an int when it is whole."""
    whole, fraction = divmod(ticks, TICKS_PER_UNIT)
    return ticks / TICKS_PER_UNIT if fraction else whole


def to_text(ticks: int) -> str:
    """The time in the input's unit, exactly, with no exponent and no trailing zeros."""
    whole, fraction = divmod(abs(ticks), TICKS_PER_UNIT)
    sign = "-" if ticks < 0 else ""
    return f"{sign}{whole}.{fraction:0{DECIMALS}d}".rstrip("0") if fraction else f"{sign}{whole}"
