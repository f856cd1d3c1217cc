"""A column's cells as values. Blanks and faults are left out or None, and each fault is noted."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import TypeVar

from tsga.formats.cells.durations import parse_times
from tsga.formats.cells.moments import Moments
from tsga.formats.cells.names import DASHES, error_in, folded, trimmed
from tsga.formats.findings import quoted
from tsga.formats.tables.table import Table
from tsga.shop.ticks import TICKS_PER_UNIT

T = TypeVar("T")

_AMOUNT = re.compile(
    r"([+-]?[\d.,'’\s]*\d(?:e[+-]?\d+)?)\s*(?:pcs?|pieces?|ea|off|units?|stk|stück|件|个)?\.?"
)


def cells_of(table: Table, field: str) -> list[str]:
    return table.cells(table.columns[field]) if field in table.columns else [""] * len(table.rows)


def require_filled(table: Table, *fields: str) -> None:
    for field in fields:
        for index, cell in enumerate(cells_of(table, field)):
            if not trimmed(cell):
                table.error(index, table.columns[field], "is blank")


def parsed(table: Table, field: str, parse: Callable[[str], T]) -> list[T | None]:
    """`parse` raises ValueError with the cause."""
    values: list[T | None] = []
    parse = cache(parse)
    for index, cell in enumerate(map(trimmed, cells_of(table, field))):
        try:
            values.append(parse(cell) if cell else None)
        except ValueError as fault:
            table.error(index, table.columns[field], str(fault))
            values.append(None)
    return values


def amounts(table: Table, field: str, rows: Sequence[int]) -> dict[int, Fraction]:
    """By row: numbers that are not times, in any style that durations may have."""
    cells, numbers = cells_of(table, field), {}
    for row in rows:
        cell = trimmed(cells[row])
        if found := _AMOUNT.fullmatch(text := folded(cell).lstrip("'")):
            numbers[row] = cells[row] if found[1] == text else found[1]
        elif text not in DASHES:
            table.error(row, table.columns[field], f"{quoted(cell)} {error_in(cell) or 'is not a number'}")
    filled = list(numbers)
    millionths = parse_times(
        list(numbers.values()),
        lambda at: table.locate(filled[at], table.columns[field]),
        table.findings,
        separator=table.grid.separator,
    )
    return {
        row: Fraction(count, TICKS_PER_UNIT)
        for row, count in zip(filled, millionths, strict=True)
        if count >= 0
    }


def moments_in(
    table: Table, field: str, moments: Moments, rows: Sequence[int] | None = None, closing: bool = False
) -> dict[int, int]:
    """By row, in ticks."""
    if field not in table.columns:
        return {}
    column, wanted = table.columns[field], range(len(table.rows)) if rows is None else rows
    ticks = moments.parse(
        [table.rows[row][column] for row in wanted],
        lambda at: table.locate(wanted[at], column),
        table.findings,
        closing=closing,
        separator=table.grid.separator,
        header=table.header[column],
    )
    return {row: moment for row, moment in zip(wanted, ticks, strict=True) if moment is not None}
