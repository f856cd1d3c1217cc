"""Each order's quantity, release, due date, weight, and the orders that it comes after."""

import re
from collections.abc import Collection, Mapping, Sequence
from copy import copy
from fractions import Fraction
from typing import Any, NamedTuple

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.moments import NEEDS_START, Moments, is_blank, is_date
from tsga.formats.cells.names import DASHES, folded
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of, values_in
from tsga.formats.vocabulary import bare, words_in

Aliases = Mapping[
    str, Sequence[str]
]  # the jobs that a name stands for: an order's lines, and none if it is closed

_PRIORITIES = {"low": Fraction(1, 2), "normal": Fraction(1), "high": Fraction(2), "urgent": Fraction(4)}


class OrderColumn(NamedTuple):
    """It stands in the orders or in the routings."""

    table: Table
    field: str
    rows: Mapping[str, int]  # by job


def settle_pieces(table: Table) -> None:
    """With no other quantity, `Pieces` are those that are ordered."""
    columns = table.columns
    if (
        "pieces" in columns.keys() - table.fields.given
        and "quantity" not in columns
        and table.is_named_outright("pieces")
    ):
        columns["quantity"] = columns.pop("pieces")


def terms_in(column: OrderColumn, jobs: Aliases, moments: Moments) -> dict[str, Any]:
    """By job, the value for that field of a `Job`, where its cell has one."""
    table, field, rows = column
    values: Mapping[int, Any]
    if field in ("after", "parent"):
        values = _orders_named(column, jobs)
    elif field == "priority":
        values = _weights(table, rows.values())
    else:
        cells = cells_of(table, field)
        wanted = [row for row in rows.values() if field != "due" or not _is_never(cells[row])]
        values = values_in(table, field, moments, wanted)
    for row in (row for row, value in values.items() if field == "quantity" and not value):
        table.error(row, table.columns[field], "must be above 0. Leave out an order that is complete.")
    if field == "quantity" and values:
        blanks = [row for row in rows.values() if folded(table.rows[row][table.columns[field]]) in DASHES]
        table.warn(blanks, table.columns[field], "is blank, and counts as 1")
    return {job: values[row] for job, row in rows.items() if row in values}


def _is_never(cell: str) -> bool:
    """Business systems write the last day of 9999 where there is no due date."""
    return cell.strip()[:10].replace(".", "/") in ("9999-12-31", "9999/12/31", "31/12/9999", "12/31/9999")


def _orders_named(column: OrderColumn, jobs: Aliases) -> dict[int, tuple[str, ...]]:
    table, field, rows = column
    cells, known = table.names(field), KnownNames("job", jobs)
    named = {
        row: known.split(cells[row])
        for row in rows.values()
        if not is_blank(cells[row]) or known.find(cells[row])
    }
    if field == "parent" and named and not any(known.find(name) for its in named.values() for name in its):
        table.leave_out(list(named), table.columns[field], "is not used: it names none of these orders")
        return {}
    found = {row: [known.require(name, table, row, field) for name in its] for row, its in named.items()}
    return {
        row: tuple(dict.fromkeys(job for name in its if name for job in jobs[name]))
        for row, its in found.items()
    }


def _weights(table: Table, rows: Collection[int]) -> dict[int, Fraction]:
    cells = table.names("priority")
    weights = {word: weight for rank, weight in _PRIORITIES.items() for word in words_in("cells", rank)}
    if strange := [row for row in rows if not is_blank(cells[row]) and bare(cells[row]) not in weights]:
        first = cells[strange[0]]
        doubt = "1 may be the highest or the lowest" if is_time(first) else f"{quoted(first)} is not known"
        cause = f"is not used: {doubt}. Give each priority's weight under `values` in a mapping."
        table.leave_out(strange, table.columns["priority"], cause)
        return {}
    return {row: weights[bare(cells[row])] for row in rows if not is_blank(cells[row])}


def is_bystander(column: OrderColumn, moments: Moments) -> bool:
    """Warns of dates in a plan that has none, and of faults in what no makespan depends on."""
    table, field, _ = column
    if field in ("release", "due") and any(map(is_date, cells_of(table, field))):
        cause = f"it holds dates, and {NEEDS_START}"
    elif field in ("due", "weight") and _has_faults(column, moments):
        cause = "it must hold only numbers" + (", or dates in a plan with a start" if field == "due" else "")
    else:
        return False
    table.findings.leave_out(
        table.grid.place, f"column {quoted(table.header[table.columns[field]])} is not used: {cause}"
    )
    return True


def is_mass(column: OrderColumn) -> bool:
    """Warns of `Weight (kg)`, which says nothing of an order's importance."""
    table, field, _ = column
    header = table.header[table.columns[field]]
    if found := field == "weight" and bool(re.search(r"(?<![a-z])(?:kg|g|t|lbs?|tons?)\b", header.lower())):
        table.findings.warn(table.grid.place, f"column {quoted(header)} is not used: it is a mass")
    return found


def _has_faults(column: OrderColumn, moments: Moments) -> bool:
    trial = copy(column.table)
    trial.findings = Findings("")
    terms_in(column._replace(table=trial), {}, moments)
    return bool(trial.findings.errors)
