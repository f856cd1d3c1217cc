"""Times as people write them, to exact ticks."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction

from tsga.formats.cells.names import trimmed
from tsga.formats.containers.grid import Number
from tsga.formats.findings import Findings, and_more, quoted
from tsga.shop.ticks import DECIMALS, MAX_TOTAL_TICKS, TICKS_PER_UNIT, to_number, to_text

# Most decimals, which need none of the slower checks: not three digits after the mark, unless a 0 leads.
_PLAIN = re.compile(r"(\d{1,12})([.,])(\d{1,2}|\d{4,6}|(?<=^0.)\d{3})", re.ASCII)
_CLOCK = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_STYLES = {
    mark: re.compile(
        rf"(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|(?=[{mark}]\d))"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )
    for mark, group in (".,", ",.")
}
_HOURS = re.compile(
    r"(?<![a-z])(?:h|hrs?|hours?|std|s|secs?|seconds?|days?)(?![a-z:])|小时|秒", re.IGNORECASE
)


def parse_times(
    cells: Sequence[str],
    locate: Callable[[int], tuple[str, int]],
    findings: Findings,
    *,
    separator: str | None = None,
    header: str = "",
    signed: bool = False,
) -> list[int]:
    """A column's cells in ticks, and -1 for each error. `locate` gives a cell's place and its order."""
    ticks: dict[str, int] = {}
    others: dict[str, str] = {}
    marks: set[str] = set()
    for cell in dict.fromkeys(cells):
        if cell.isascii() and cell.isdigit() and len(cell) <= 12:
            ticks[cell] = int(cell) * TICKS_PER_UNIT
        elif decimal := _PLAIN.fullmatch(cell):
            ticks[cell] = int(decimal[1] + decimal[3].ljust(DECIMALS, "0"))
            if not isinstance(cell, Number):
                marks.add(decimal[2])
        else:
            others[cell] = unicodedata.normalize("NFKC", trimmed(cell)).replace("−", "-").lstrip("'")
    typed = [text.lstrip("+-") for cell, text in others.items() if not isinstance(cell, Number)]
    marks |= {mark for text in typed if (mark := _certain_mark(text))}
    usual = next(iter(marks)) if len(marks) == 1 else "," if separator == ";" else "."
    faults: dict[str, str] = {}
    rounded, guessed, clocks = [], [], []
    for cell, text in others.items():
        digits = text[1:] if text.startswith(("+", "-")) else text
        mark = "." if isinstance(cell, Number) else _certain_mark(digits) or usual
        value = _value(digits, mark)
        unsure = not isinstance(cell, Number) and _EITHER.fullmatch(digits)
        if value is None:
            faults[cell] = f"{quoted(text)} is not a number or an h:mm time" if text else "is blank"
        elif value and text.startswith("-") and not signed:
            faults[cell] = f"{text} is negative"
        elif value > MAX_TOTAL_TICKS:
            faults[cell] = f"{text} is over the limit on total time, {to_number(MAX_TOTAL_TICKS):,}"
        elif unsure and len(marks) > 1:
            faults[cell] = f"{text} is ambiguous, since the column has both decimal points and decimal commas"
        else:
            nearest = (2 * value.numerator // value.denominator + 1) // 2
            ticks[cell] = nearest * (-1 if text.startswith("-") else 1)
            # The last bit of a binary number, as in 0.30000000000000004, is noise and not the user's.
            if value.denominator > 1 and abs(value - nearest) * 2 * 10**15 > value:
                rounded.append(cell)
            if unsure and not marks and ("," in digits or separator in (";", "\t")):
                guessed.append(cell)
            if ":" in digits:
                clocks.append(cell)

    def warn(found: list[str], cause: str) -> None:
        if found:
            counts, first = Counter(cells), found[0]
            more = and_more(sum(counts[cell] for cell in found))
            message = f"{trimmed(first)} {cause.format(to_text(ticks[first]))}"
            findings.warn(locate(cells.index(first))[0] + more, message)

    warn(rounded, f"was rounded to {{}}: times are exact to {DECIMALS} decimals")
    warn(guessed, "was read as {}. If that is wrong, write it with no thousands separator, or a 4th decimal.")
    if clocks:
        findings.facts["unit"] = "minutes"
        plain = [cell for cell, value in ticks.items() if value and ":" not in others.get(cell, "")]
        if _HOURS.search(header):
            faults |= dict.fromkeys(plain, "mixes the header's unit with h:mm times, which are minutes")
        else:
            warn(plain, "was read as {} minutes, since the column also holds h:mm times")
    if faults:
        for index, cell in enumerate(cells):
            if cell in faults:
                place, order = locate(index)
                findings.error(place, faults[cell], order)
    return [ticks.get(cell, -1) for cell in cells]


def _certain_mark(text: str) -> str | None:
    """The decimal mark, if the number makes sense with only one of the two."""
    fitting = [mark for mark, style in _STYLES.items() if style.fullmatch(text)]
    return fitting[0] if len(fitting) == 1 else None


def _value(text: str, mark: str) -> Fraction | None:
    """In ticks."""
    if len(text) > 100:
        return None
    if clock := _CLOCK.fullmatch(text):
        seconds = Fraction((clock[3] or "0").replace(",", "."))
        return (int(clock[1]) * 60 + int(clock[2]) + seconds / 60) * TICKS_PER_UNIT
    if not _STYLES[mark].fullmatch(text):
        return None
    number, _, exponent = text.lower().partition("e")
    whole, _, fraction = number.partition(mark)
    digits, shift = int(re.sub(r"\D", "", whole) + fraction), DECIMALS + int(exponent or 0) - len(fraction)
    return Fraction(digits * 10**shift) if shift >= 0 else Fraction(digits, 10**-shift)
