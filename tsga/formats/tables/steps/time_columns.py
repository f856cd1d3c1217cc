"""Columns that are headed as times, and must not be added to the duration all the same."""

from math import isclose

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, error_in
from tsga.formats.tables.table import Table

_SAMPLE_ROWS = 200


def drop_false_times(table: Table) -> None:
    """They are then named among the unused columns."""
    columns = table.columns
    if "duration" not in columns:
        return
    for field in columns.keys() & {"setup", "wait"} - table.fields.given.keys():
        # `Setup` may name a fixture, and `Wait` may say yes or no.
        cells = set(table.cells(columns[field]))
        if table.rows[1:] and not any(cell in DASHES or is_time(cell) or error_in(cell) for cell in cells):
            del columns[field]
    parts = columns.keys() & {"setup", "per_piece"}
    if not parts or not _is_total(table):
        return
    cause = f"{table.heading(columns['duration'])} equals the total of each step's other times"
    if all(map(table.is_named_outright, {"duration", *parts})):
        table.findings.warn(
            table.header_place, f"{cause}, and was added to them. If it is their total, remove it."
        )
    else:
        table.findings.warn(table.header_place, f"{cause}, so it alone was read")
        table.redundant |= {columns.pop(field) for field in parts} | set(table.candidates["duration"])


def _is_total(table: Table) -> bool:
    """Whether the duration is the set-up plus the run, which is a column or the quantity times a column."""
    columns, rows = table.columns, table.rows[:_SAMPLE_ROWS]
    numbers = {column: [_number(row[column]) for row in rows] for column in range(len(table.header))}
    totals, setups = numbers[columns["duration"]], numbers.get(columns.get("setup", -1), [0.0] * len(rows))
    runs = [numbers[column] for column in table.candidates["duration"] if column != columns["duration"]]
    if "quantity" in columns:
        each = [*runs, *([numbers[columns["per_piece"]]] if "per_piece" in columns else [])]
        runs += [[a * b for a, b in zip(numbers[columns["quantity"]], its, strict=True)] for its in each]
    return any(
        any(run) and all(isclose(t, s + r, rel_tol=1e-3) for t, s, r in zip(totals, setups, run, strict=True))
        for run in runs
    )


def _number(cell: str) -> float:
    try:
        return float(cell.replace(",", ".") or 0)
    except ValueError:
        return float("nan")
