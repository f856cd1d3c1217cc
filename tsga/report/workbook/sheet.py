"""A worksheet as a plain table, and the names that Excel allows it."""

import itertools
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta

Cell = str | float | date | timedelta | None

LONGEST_NAME = 31  # UTF-16 code units
MOST_ROWS = 1_048_575  # below the header
_RESERVED = "History"
_FORBIDDEN = re.compile(
    r"[\[\]:*?/\\]"
    r"|[［］：＊？／＼￥]"  # Excel in Japanese refuses these too; the yen sign is its backslash
    r"|[\x00-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)"  # XML cannot hold them as they are
)


class TimeOfDay(datetime):
    """A whole date that is shown as its time alone."""


class Timed(float):
    """A time that is shown with the plan's unit."""


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: dict[str, Sequence[Cell]]  # by header
    filtered: bool = False
    page_breaks: Sequence[int] = ()  # after these rows, the header being row 1
    styles: Mapping[int, tuple[str, ...]] = field(default_factory=dict)  # keys of xlsx.STYLES, by place
    to_fill: Mapping[str, type] = field(default_factory=dict)  # by header: what people will type there
    shown_first: bool = False
    printed_columns: int | None = None  # None: all
    to_the_left: bool = False  # numbers too, where they share a column with text
    wrapped: Collection[str] = ()  # the headers of columns that hold sentences
    by_hand: Collection[
        str
    ] = ()  # the headers of the last columns, which are left blank to write in on paper
    notice: str | None = None  # shown on picking a cell of those, and at the foot of each page

    @property
    def last_row(self) -> int:
        return 1 + max(map(len, self.columns.values()))


def columns_of(headers: Sequence[str], rows: Sequence[Sequence[Cell]]) -> dict[str, Sequence[Cell]]:
    """A short row ends in blanks."""
    return {header: [row[at] if at < len(row) else None for row in rows] for at, header in enumerate(headers)}


def sheet_names(wanted: Iterable[str], taken: Iterable[str]) -> list[str]:
    """Legal names as near as can be to the wanted ones, all different whatever their case."""
    used = {_folded(name) for name in (*taken, _RESERVED)}
    names = []
    for text in wanted:
        legal = _FORBIDDEN.sub("-", text)
        suffixes = itertools.chain([""], (f" ({number})" for number in itertools.count(2)))
        candidates = (_cut(legal, LONGEST_NAME - len(suffix)) + suffix for suffix in suffixes)
        name = next(name for name in candidates if _folded(name) not in used)
        used.add(_folded(name))
        names.append(name)
    return names


def within_row_limit(sheets: Sequence[Sheet]) -> Iterator[Sheet]:
    """A sheet with more rows than Excel allows goes on in "NAME (2)"."""
    taken = [sheet.name for sheet in sheets]
    for sheet in sheets:
        firsts = range(0, max(1, sheet.last_row - 1), MOST_ROWS)
        if len(firsts) == 1:
            yield sheet
            continue
        further = sheet_names([sheet.name] * (len(firsts) - 1), taken)
        taken += further
        for name, first in zip([sheet.name, *further], firsts, strict=True):
            columns = {header: values[first : first + MOST_ROWS] for header, values in sheet.columns.items()}
            breaks = [row - first for row in sheet.page_breaks if 1 < row - first <= MOST_ROWS]
            styles = {place - first: style for place, style in sheet.styles.items()}
            yield replace(sheet, name=name, columns=columns, page_breaks=breaks, styles=styles)


def _cut(name: str, units: int) -> str:
    return name.encode("utf-16-le")[: 2 * units].decode("utf-16-le", "ignore").strip("'＇ ") or "-"


def _folded(name: str) -> str:
    return name.upper().casefold()
