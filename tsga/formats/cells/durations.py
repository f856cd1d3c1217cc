"""Times as people write them, to exact ticks."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import repeat
from typing import Any, NamedTuple

from tsga.formats.cells.names import error_in, trimmed
from tsga.formats.cells.numbers import EITHER, certain_mark, is_number, number_value
from tsga.formats.cells.units import amounts, factor, unit_named, unit_of_header
from tsga.formats.containers.grid import Number
from tsga.formats.findings import Findings, and_more, quoted
from tsga.formats.vocabulary import bare, words_in
from tsga.shop.model import Option
from tsga.shop.ticks import DECIMALS, MAX_TOTAL_TICKS, TICKS_PER_UNIT
from tsga.shop.timescale import UNDATED, Timescale

# Most decimals, which need none of the slower checks: not three digits after the mark, unless a 0 leads.
_PLAIN = re.compile(r"(\d{1,12})([.,])(\d{1,2}|\d{4,6}|(?<=^0.)\d{3})", re.ASCII)
_CLOCK = re.compile(
    r"(?:(\d{1,9}) d(?:ays?)?,? )?(\d{1,30}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,30})?))?(?: ?([A-Za-z]+)\.?)?",
    re.ASCII,
)
_NOT_BARE = re.compile(r"[^\d.,]")


class _Written(NamedTuple):
    """A cell taken apart: `1h 30min` has two amounts, and a bare number has one with no unit."""

    text: str
    negative: bool
    amounts: Sequence[tuple[str, str | None]]
    is_clock: bool = False


def _written(cell: str, header: str) -> _Written:
    text = unicodedata.normalize("NFKC", trimmed(cell)).replace("−", "-").lstrip("'")
    digits, negative = text[1:] if text.startswith(("+", "-")) else text, text.startswith("-")
    if (clock := _CLOCK.fullmatch(digits)) and (not clock[5] or unit_named(clock[5])):
        units: Sequence[str] = ("days", "hours", "minutes", "seconds")
        if not (clock[1] or clock[4]) and _counts_minutes(f"({clock[5]})" if clock[5] else header):
            units = ("days", "minutes", "seconds", "seconds")
        parts = [(part, unit) for part, unit in zip(clock.groups()[:4], units, strict=True) if part]
        return _Written(text, negative, parts, is_clock=True)
    return _Written(text, negative, amounts(digits) or [(digits, None)])


def _counts_minutes(header: str) -> bool:
    """Whether `45:00` under it is minutes and seconds."""
    if spelt := re.search(r"(?<![:a-z])(?:(h+]?:mm)|m+]?:ss)", header.lower()):
        return not spelt[1]
    return unit_of_header(header) in ("minutes", "seconds") or bare(header) in words_in("headers", "mm_ss")


def _doubtful_clocks(cells: Iterable[str], header: str) -> tuple[list[str], bool]:
    """Those that could be hours or minutes, and whether the column leaves either as likely."""
    if ":" in header or not _counts_minutes(header):
        return [], False
    clocks = {
        cell: found for cell in cells if (found := _CLOCK.fullmatch(trimmed(cell))) and cell.strip("0:")
    }
    if all(not clock[4] and len(clock[2]) == 1 for clock in clocks.values()):
        return list(clocks), False
    if not all(clock[4] == "00" and not clock[1] for clock in clocks.values()):
        return [], False
    # A spreadsheet turns a typed 45:00 into 45:00:00.
    hours = {cell: int(clock[2]) for cell, clock in clocks.items()}
    return [cell for cell in hours if hours[cell]], all(hours.values()) or max(hours.values()) >= 24


def is_time(cell: str) -> bool:
    written = _written(cell, "")
    return written.is_clock or all(is_number(number) for number, _ in written.amounts)


def with_unit(cell: str, unit: str) -> str:
    """Unless it names its own. The cell's type says whether its point is a decimal point for certain."""
    text = trimmed(cell)
    is_bare = is_number(text) or (
        text.count(":") == 1 and unit in ("minutes", "seconds") and _CLOCK.fullmatch(text)
    )
    return type(cell)(f"{text} {unit}") if is_bare else cell


def units_in(cells: Iterable[str], header: str = "") -> set[str | None]:
    """The units that a column's times come in. None stands for numbers, other than 0, that have none."""
    distinct, usual = set(cells), unit_of_header(header)
    odd = set(filter(_NOT_BARE.search, distinct))
    found: set[str | None] = {usual} if any(cell.strip("0.,") for cell in distinct - odd) else set()
    clocks = False
    for written in (_written(cell, header) for cell in odd):
        clocks |= written.is_clock
        if not written.is_clock:
            found |= {unit or usual for number, unit in written.amounts if unit or is_number(number)}
    # Numbers among h:mm times are minutes too, and `parse_times` warns of that.
    return (found - {None}) | {"minutes"} if clocks else found


def parse_times(
    cells: Sequence[str],
    locate: Callable[[int], tuple[str, int]],
    findings: Findings,
    *,
    separator: str | None = None,
    header: str = "",
    signed: bool = False,
    timescale: Timescale = UNDATED,
    exact: bool = False,
) -> list[Any]:
    """A column's cells in ticks, and -1 for each error. `locate` gives a cell's place and order.

    With no unit, h:mm times are minutes. Ticks are whole, but if `exact` they may be fractions.
    """
    unit, per_unit = timescale.unit, timescale.per_unit
    usual_unit = (unit and unit_of_header(header)) or unit
    ticks, marks = _plain_ticks(cells, per_unit) if usual_unit == unit else ({}, set())
    others = {cell: _written(cell, header) for cell in dict.fromkeys(cells) if cell not in ticks}
    typed = [
        written for cell, written in others.items() if not isinstance(cell, Number) and not written.is_clock
    ]
    marks |= {mark for written in typed for number, _ in written.amounts if (mark := certain_mark(number))}
    usual_mark = next(iter(marks)) if len(marks) == 1 else "," if separator == ";" else "."
    faults: dict[str, str] = {}
    rounded, guessed = [], []
    for cell, written in others.items():
        stored = isinstance(cell, Number)
        unsure = [number for number, _ in written.amounts if EITHER.fullmatch(number)]
        unsure = [] if stored or written.is_clock else unsure
        try:
            value = _ticks(written, "." if stored else usual_mark, usual_unit, timescale, signed)
        except ValueError as error:
            faults[cell] = str(error)
            continue
        if unsure and len(marks) > 1:
            faults[cell] = (
                f"{written.text} is ambiguous, since the column has both decimal points and decimal commas"
            )
            continue
        nearest = (2 * value.numerator // value.denominator + 1) // 2
        # The last bit of a binary number, as in 0.30000000000000004, is noise and not the user's.
        between = value.denominator > 1 and abs(value - nearest) * 2 * 10**15 > value
        ticks[cell] = (value if between and exact else nearest) * (-1 if written.negative else 1)
        if between and not exact and per_unit == TICKS_PER_UNIT:  # finer ticks round by no more than a blink
            rounded.append(cell)
        if unsure and not marks and ("," in unsure[0] or separator in (";", "\t")):
            guessed.append(cell)

    def warn(found: list[str], cause: str) -> None:
        if found:
            counts, first = Counter(cells), found[0]
            more = and_more(sum(counts[cell] for cell in found))
            message = f"{trimmed(first)} {cause.format(timescale.text(round(ticks[first])))}"
            findings.warn(locate(cells.index(first))[0] + more, message)

    warn(rounded, f"was rounded to {{}}{f' {unit}' if unit else ''}: times are exact to {DECIMALS} decimals")
    warn(guessed, "was read as {}. If that is wrong, write it with no thousands separator, or a 4th decimal.")
    doubtful, unsettled = _doubtful_clocks((cell for cell in others if cell in ticks), header)
    remedy = "Write h:mm in the header if it counts hours, or else write plain numbers."
    if unsettled:
        faults[doubtful[0]] = (
            f"{trimmed(doubtful[0])} could be hours or, as the header says, minutes. {remedy}"
        )
    else:
        warn(doubtful, f"was read as {{}} {unit or 'minutes'}. If that is wrong, write plain numbers.")
    if any(written.is_clock for written in others.values()) and not unit_of_header(header):
        plain = [cell for cell, value in ticks.items() if value and is_number(trimmed(cell))]
        warn(plain, f"was read as {{}} {unit or 'minutes'}, in a column that also holds h:mm times")
    for index, cell in enumerate(cells if faults else ()):
        if cell in faults:
            place, order = locate(index)
            findings.error(place, faults[cell], order)
    return list(map(ticks.get, cells, repeat(-1)))


def has_zero_beside_times(options: Sequence[Option]) -> bool:
    """In a file that a person or another program wrote, such a 0 says that the machine cannot do the step."""
    return len(options) > 1 and 0 < sum(not ticks for _, ticks in options) < len(options)


def as_meant(ticks: list[Any], timescale: Timescale) -> list[Any]:
    """For lengths of time that a person or another program wrote: see `Timescale.as_meant`."""
    if timescale.per_unit == TICKS_PER_UNIT:
        return ticks
    meant = {each: timescale.as_meant(each) for each in set(ticks) if isinstance(each, int) and each > 0}
    return [meant.get(each, each) for each in ticks]


def _plain_ticks(cells: Iterable[str], per_unit: int) -> tuple[dict[str, Any], set[str]]:
    """The cells that leave no doubt, and the decimal marks that they show."""
    ticks, marks = {}, set()
    for cell in dict.fromkeys(cells):
        if cell.isascii() and cell.isdigit() and len(cell) <= 12:
            ticks[cell] = int(cell) * per_unit
        elif decimal := _PLAIN.fullmatch(cell):
            ticks[cell] = int(decimal[1] + decimal[3].ljust(DECIMALS, "0")) * (per_unit // TICKS_PER_UNIT)
            if not isinstance(cell, Number):
                marks.add(decimal[2])
    return ticks, marks


def _ticks(
    written: _Written, mark: str, usual_unit: str | None, timescale: Timescale, signed: bool
) -> Fraction:
    """Without the sign. Raises ValueError with the cause."""
    text, total, target = written.text, Fraction(), timescale.unit
    for number, unit in written.amounts:
        if written.is_clock:
            value: Fraction | None = Fraction(number.replace(",", "."))
        else:
            value = number_value(number, certain_mark(number) or mark)
        if value is None:
            cause = error_in(text) or "is not a number or an h:mm time"
            raise ValueError(f"{quoted(text)} {cause}" if text else "is blank")
        if unit and not target and not written.is_clock:
            raise ValueError(
                f"{quoted(text)} has a unit, and the other times have none. Name theirs with --unit."
            )
        unit = unit or usual_unit
        total += (value * factor(unit, target or "minutes") if unit else value) * timescale.per_unit
    if total and written.negative and not signed:
        raise ValueError(f"{text} is negative")
    if total > MAX_TOTAL_TICKS:
        raise ValueError(f"{text} is over the limit on total time, {MAX_TOTAL_TICKS // timescale.per_unit:,}")
    return total
