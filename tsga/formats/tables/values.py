"""A column's cells as values. Blanks and faults are left out or None, and each fault is noted."""

import re
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, TypeVar

from tsga.formats.cells.durations import parse_times
from tsga.formats.cells.moments import Moments, is_blank
from tsga.formats.cells.names import DASHES, error_in, folded, trimmed
from tsga.formats.findings import listed, quoted
from tsga.formats.schema import Kind, Need, landing_in
from tsga.formats.tables.labels import column_names
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary import bare, words_for, words_in
from tsga.shop.limits import MAX_LIKE_MACHINES
from tsga.shop.plant import UNLIMITED
from tsga.shop.ticks import TICKS_PER_UNIT

T = TypeVar("T")

_AMOUNT = re.compile(
    r"([+-]?[\d.,'’\s]*\d(?:e[+-]?\d+)?)\s*(?:pcs?|pieces?|ea|off|units?|stk|stück|件|个)?\.?"
)


def cells_of(table: Table, field: str) -> list[str]:
    return table.cells(table.columns[field]) if field in table.columns else [""] * len(table.rows)


def require_filled(table: Table, *fields: str) -> None:
    """With no fields, those that are declared as required and give a blank no meaning."""
    declared = table.fields.declared.values()
    required = (its.name for its in declared if its.need is Need.REQUIRED and not (its.blank or its.or_else))
    for field in fields or required:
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
    for row in rows if field in table.columns else ():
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
        separator=table.separator,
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
        separator=table.separator,
        header=table.header[column],
    )
    return {row: moment for row, moment in zip(wanted, ticks, strict=True) if moment is not None}


def flag_in(cell: str) -> bool | None:
    if cell not in DASHES and bare(cell) not in (*words_for("yes"), *words_for("no")):
        raise ValueError(f"{quoted(cell)} is neither yes nor no")
    return None if cell in DASHES else bare(cell) in words_for("yes")


def items_of(cell: str) -> list[str]:
    return list(dict.fromkeys(filter(None, map(trimmed, re.split("[;；\n]", cell)))))


def values_in(
    table: Table, field: str, moments: Moments, rows: Sequence[int] | None = None
) -> dict[int, Any]:
    """By row, as the column's declared kind has it."""
    if field not in table.columns:
        return {}
    kind, rows = table.fields.declared[field].kind, range(len(table.rows)) if rows is None else rows
    if table.fields.declared[field].is_head_count:
        return _head_counts(table, field, rows)
    if kind is Kind.AMOUNT:
        return amounts(table, field, rows)
    if kind in (Kind.BEGINNING, Kind.END):
        return moments_in(table, field, moments, rows, closing=kind is Kind.END)
    values: Sequence[Any]
    if kind is Kind.SPAN:
        values = table.durations(field, moments.timescale, rows)
    elif kind is Kind.NAME:
        values = [name or None for name in column_names(table, field)]
    else:
        values = parsed(table, field, _PARSERS[kind])
    return {row: values[row] for row in rows if values[row] is not None}


def landed(table: Table, record: type, moments: Moments, but: Collection[str] = ()) -> list[dict[str, Any]]:
    """By row, the record's fields that come straight from a column. `but` are those that the caller reads."""
    fields: list[dict[str, Any]] = [{} for _ in table.rows]
    for field, column in landing_in(table.fields.declared, record).items():
        for row, value in ({} if field in but else values_in(table, column.name, moments)).items():
            fields[row][field] = value
    return fields


def closed_rows(table: Table) -> dict[int, str]:
    """By row, `finished` or `cancelled`. Work whose status is not known is planned."""
    cells = cells_of(table, "status")
    states = {cell: _state(cell) for cell in set(cells)}
    if strange := sorted(cell for cell, state in states.items() if state is None):
        cause = f"the status {listed(strange, 6)} is not known, so it is planned. A mapping can skip it."
        table.leave_out(
            [row for row, cell in enumerate(cells) if not states[cell]], table.columns["status"], cause
        )
    return {row: state for row, cell in enumerate(cells) if (state := states[cell]) and state != "open"}


def _head_counts(table: Table, field: str, rows: Sequence[int]) -> dict[int, int]:
    counts, other = {}, f", or {UNLIMITED}" if table.fields.kind == "machines" else ""
    for row, count in amounts(table, field, rows).items():
        if count.denominator == 1 and 1 <= count <= MAX_LIKE_MACHINES:
            counts[row] = int(count)
        else:
            cause = f"must be a whole number from 1 to {MAX_LIKE_MACHINES:,}{other}"
            table.error(row, table.columns[field], cause)
    return counts


def _state(cell: str) -> str | None:
    """SAP lists several codes in a cell, such as `TECO PRT CNF`."""
    for words in ([cell], cell.split() if cell.isupper() and max(map(len, cell.split())) < 5 else []):
        for state in ("cancelled", "finished", "open"):
            if not words_in("cells", state).isdisjoint(map(bare, words)):
                return state
    return "open" if trimmed(cell) in DASHES else None


_PARSERS: dict[Kind, Callable[[str], Any]] = {
    Kind.TEXT: str,
    Kind.FLAG: flag_in,
    Kind.NAMES: lambda cell: tuple(name for name in items_of(cell) if not is_blank(name)),
}
