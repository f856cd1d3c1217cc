"""Rows of text cells: what a delimited file, a sheet, an Arrow table and JSON records all become."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import PurePath
from typing import NamedTuple


class Number(str):
    """A cell that was stored as a number, so that its point is a decimal point for certain."""

    __slots__ = ()


class Origin(NamedTuple):
    """Where the cells from column `left` on came from."""

    left: int
    grid: "Grid"
    number: int
    columns: Sequence[int]


class Gathered(int):
    """The number of a row that has taken in cells from elsewhere, at which messages still point."""

    origins: tuple[Origin, ...]

    def __new__(cls, number: int, *origins: Origin) -> "Gathered":
        made = super().__new__(cls, number)
        made.origins = (*getattr(number, "origins", ()), *origins)
        return made


@dataclass(frozen=True)
class Grid:
    rows: list[list[str]]
    numbers: Sequence[int]  # each row's line or row number, as the user's editor shows it
    row_word: str = "row"
    separator: str | None = None
    sheet: str | None = None
    file: str | None = None  # in a folder; or the keyword of a data frame, or a JSON key
    hidden: bool = False
    caption: str | None = None  # of a part of a sheet
    unread: str | None = None  # why a folder's file gave no rows
    hides_errors: bool = False  # in its file's format, an error reads as a blank

    @property
    def title(self) -> str:
        """What its source calls it, if that holds several grids."""
        if self.caption is not None:
            return self.caption
        return self.sheet or PurePath(self.file or "").stem

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (self.file, self.sheet and f"sheet {self.sheet!r}")))

    def row_place(self, number: int) -> str:
        return ", ".join(filter(None, (self.place, f"{self.row_word} {number}")))

    def cell_place(self, number: int, column: int) -> str:
        for left, grid, its_number, columns in getattr(number, "origins", ()):
            if left <= column < left + len(columns):
                return grid.cell_place(its_number, columns[column - left])
        if self.sheet is None:
            return self.row_place(number)
        return f"{self.place}, cell {column_letters(column)}{number}"

    def column_name(self, column: int) -> str:
        return str(column + 1) if self.sheet is None else column_letters(column)


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def cell_text(value: object) -> str:
    """A typed cell as text. Times become h:mm:ss."""
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        if value.is_integer() and abs(value) < 1e18:
            return str(int(value))
        return Number(value) if value == value else ""
    if value is None:
        return ""
    if isinstance(value, Decimal):
        return Number(f"{value:f}")
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, dt.time):
        value = dt.datetime.combine(dt.date.min, value.replace(tzinfo=None)) - dt.datetime.min
    if isinstance(value, dt.timedelta):
        minutes, rest = divmod(abs(value), dt.timedelta(minutes=1))
        sign = "-" if value < dt.timedelta() else ""
        return (
            f"{sign}{minutes // 60}:{minutes % 60:02}:{rest.seconds:02}.{rest.microseconds:06}".removesuffix(
                ".000000"
            )
        )
    return str(value)
