"""One grid of an export, while it is being reshaped."""

import re
from collections.abc import Collection, Iterable, Sequence, Set
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import Any

from tsga.formats.cells.names import folded, trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.tables.headers import HEADER_ROWS

_NUMBER = re.compile(r"0*(\d+)(?:\.0*|(\.\d*?)0*)?")


class Part:
    def __init__(self, grid: Grid, headers: Collection[str] = (), top: int | None = None) -> None:
        """Its header is the first row that has the most of these `headers`, or else the first full one."""
        wanted = set(map(folded, headers))
        merits = [
            (len(wanted.intersection(map(folded, row))), sum(map(bool, row)))
            for row in grid.rows[:HEADER_ROWS]
        ]
        best = max(merits, default=(0, 0))
        if top is None:
            top = next((at for at, its in enumerate(merits) if its[0] == best[0] and 2 * its[1] > best[1]), 0)
        width = max(map(len, grid.rows[top:]), default=0)
        self.source, self._top = grid, top
        self.header, *self.rows = [row + [""] * (width - len(row)) for row in grid.rows[top:]] or [[]]
        self.numbers = list(grid.numbers[top + 1 :])
        self.dropped: list[list[str]] = []

    def grid(self) -> Grid:
        rows, numbers = self.source.rows[: self._top], self.source.numbers[: self._top + 1]
        return replace(self.source, rows=[*rows, self.header, *self.rows], numbers=[*numbers, *self.numbers])

    def find(self, headers: str | Iterable[str]) -> list[int]:
        """The columns of those that are there, in their order."""
        own = list(map(folded, self.header))
        wanted = map(folded, [headers] if isinstance(headers, str) else headers)
        return list(dict.fromkeys(own.index(header) for header in wanted if header and header in own))

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.rows]

    def row_place(self, row: int) -> str:
        return self.source.row_place(self.numbers[row])

    def place(self, row: int, column: int) -> str:
        return f"{self.source.cell_place(self.numbers[row], column)}, {trimmed(self.header[column])}"

    def rows_with(self, column: int, cells: Iterable[Any]) -> set[int]:
        keys = set(map(key_of, cells))
        return {index for index, row in enumerate(self.rows) if key_of(row[column]) in keys}

    def append(self, header: str, cells: Sequence[str]) -> None:
        for row, cell in zip([self.header, *self.rows], [header, *cells], strict=True):
            row.append(cell)

    def clear(self, column: int) -> None:
        for row in (self.header, *self.rows):
            row[column] = ""

    def drop(self, rows: Set[int]) -> None:
        self.dropped += [self.rows[row] for row in rows]
        self.numbers = [number for at, number in enumerate(self.numbers) if at not in rows]
        self.rows = [row for at, row in enumerate(self.rows) if at not in rows]


@lru_cache(maxsize=65536, typed=True)
def key_of(cell: Any) -> str:
    """Equal for `0010`, `10` and `10.0`, and for a date and its midnight."""
    text = folded(str(cell)).removesuffix(" 00:00:00")
    number = _NUMBER.fullmatch(text) if len(text) < 40 else None
    return number[1] + (number[2] or "") if number else text


def is_like(name: str, patterns: Iterable[str]) -> bool:
    """`*` stands for any text."""
    return any(fnmatchcase(folded(name), re.sub(r"([?\[])", r"[\1]", folded(its))) for its in patterns)
