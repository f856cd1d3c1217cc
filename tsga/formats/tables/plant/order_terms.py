"""Each order's quantity, release, due date, weight, and the orders that it comes after."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from tsga.formats.cells.moments import Moments, is_blank
from tsga.formats.cells.names import DASHES, folded
from tsga.formats.tables.plant.columns import amounts, moments_in
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.table import Table


class OrderColumn(NamedTuple):
    """It stands in the orders or in the routings."""

    table: Table
    field: str
    rows: Mapping[str, int]  # by job


def terms_in(column: OrderColumn, jobs: Collection[str], moments: Moments) -> dict[str, Any]:
    """By job, the value for that field of a `Job`, where its cell has one."""
    table, field, rows = column
    values: Mapping[int, Any]
    if field == "after":
        values = _awaited(table, rows.values(), KnownNames("job", jobs))
    elif field == "release":
        values = moments_in(table, field, moments, list(rows.values()))
    elif field == "due":
        dated = [row for row in rows.values() if not _is_never(table.rows[row][table.columns[field]])]
        values = moments_in(table, field, moments, dated, closing=True)
    else:
        values = amounts(table, field, list(rows.values()))
    for row in (row for row, value in values.items() if field == "quantity" and not value):
        table.error(row, table.columns[field], "must be above 0. Leave out an order that is complete.")
    if field == "quantity" and values:
        blanks = [row for row in rows.values() if folded(table.rows[row][table.columns[field]]) in DASHES]
        table.warn(blanks, table.columns[field], "is blank, and counts as 1")
    return {job: values[row] for job, row in rows.items() if row in values}


def _is_never(cell: str) -> bool:
    """Business systems write the last day of 9999 where there is no due date."""
    return cell.strip()[:10].replace(".", "/") in ("9999-12-31", "9999/12/31", "31/12/9999", "12/31/9999")


def _awaited(table: Table, rows: Collection[int], jobs: KnownNames) -> dict[int, tuple[str, ...]]:
    cells = table.names("after")
    found = {
        row: [jobs.require(name, table, row, "after") for name in jobs.split(cells[row])]
        for row in rows
        if not is_blank(cells[row]) or jobs.find(cells[row])
    }
    return {row: tuple(dict.fromkeys(filter(None, names))) for row, names in found.items()}
