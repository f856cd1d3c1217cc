"""Rows that fall on one step are alternatives only if nothing else in the table contradicts that."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import groupby

from tsga.formats.cells.durations import is_time
from tsga.formats.findings import and_more, listed, quoted
from tsga.formats.tables.headers import field_of
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.draft import RouteKey, Step
from tsga.formats.tables.table import Table

Routes = Mapping[RouteKey, list[Step]]


def check_alternatives(table: Table, routes: Routes, ordering: str, taken: Collection[int]) -> None:
    """`ordering` is the field whose labels put the rows together."""
    shared = [(key, rows) for key, steps in routes.items() for _, rows in steps if len(rows) > 1]
    if not shared:
        return
    columns = table.columns
    machines = table.folded_in(columns["machine"]) if "machine" in columns else [""] * len(table.rows)
    if "alternative" in columns:
        labels = table.folded_in(columns["alternative"])
        shared = [(key, rows) for key, rows in shared if len({labels[row] for row in rows}) < len(rows)]
    naming = [columns[name] for name in ("operation",) if name in columns]
    unused = [c for c in range(len(table.header)) if c not in columns.values() and c not in taken]
    for column in naming + unused:
        meaning = "operation" if column in naming else field_of(table.header[column])
        if meaning in ("aside", "unit", "machine") or table.is_index(column):
            continue
        if column == columns.get(ordering) and all(map(is_step_number, set(table.cells(column)))):
            continue
        values = table.folded_in(column)
        describes = meaning in ("operation", "sequence", "description")
        if column == columns.get(ordering):
            words = {value: _words_after_number(value) for value in set(values)}
            values = list(map(words.__getitem__, values))
        of_machine = _follows(machines, values)
        if len(set(values)) == 1 or (of_machine and not describes and not _in_blocks(routes, shared, values)):
            continue
        clashes = [
            (key, rows) for key, rows in shared if _differ(values, rows, machines if describes else None)
        ]
        if not clashes:
            continue
        if describes and not (
            meaning == "description" and of_machine and column - 1 == columns.get("machine")
        ):
            _refuse_named(table, column, clashes, ordering)
        elif _in_blocks(routes, clashes, values) or not (of_machine or _is_measure(values)):
            _refuse_parted(table, column, clashes)
        elif not of_machine:
            cause = f"differs between {table.row_list(clashes[0][1])}, which were read as one step's machines"
            table.warn([rows[0] for _, rows in clashes], column, cause)


def _words_after_number(label: str) -> str:
    """`20 Weld` and `20 Sew` share a number, while `20` and `020` are one label."""
    return re.sub(r"^\D*[\d.,]+(?:e\+\d+)?(?:st|nd|rd|th)?[\s:)_-]*", "", label)


def _differ(values: Sequence[str], rows: list[int], machines: Sequence[str] | None) -> bool:
    """`Turn on L1` and `Turn on L2` differ only by their `machines`."""
    found = {values[row] for row in rows} - {""}
    if len(found) > 1 and machines:
        found = {
            re.sub(rf"(?<!\w){re.escape(machines[row])}(?!\w)", "", values[row])
            for row in rows
            if values[row]
        }
    return len(found) > 1


def _follows(machines: Sequence[str], values: Sequence[str]) -> bool:
    """Whether each machine has one value, as it has one cost centre or one operator."""
    return len(set(zip(machines, values, strict=True))) == len(set(machines))


def _is_measure(values: Sequence[str]) -> bool:
    return all(is_time(value.strip("%$€£¥ ")) for value in set(values) if value)


def _in_blocks(routes: Routes, clashes: list[tuple[RouteKey, list[int]]], values: Sequence[str]) -> bool:
    """Whether some route's rows are runs of one value each, with the steps starting over in each run."""
    for key in dict(clashes):
        first_rows = routes[key][0][1]
        if max(first_rows) - min(first_rows) < len(first_rows):
            continue
        step_of = {row: place for place, (_, rows) in enumerate(routes[key]) for row in rows}
        runs = [{step_of[row] for row in rows} for _, rows in groupby(sorted(step_of), values.__getitem__)]
        whole = len(runs) == len({values[row] for row in step_of})
        if whole and len(runs) > 1 and all(0 in run for run in runs):
            return True
    return False


def _refuse_named(
    table: Table, column: int, clashes: list[tuple[RouteKey, list[int]]], ordering: str
) -> None:
    (job, _), rows = clashes[0]
    shared, header = table.columns[ordering], table.header[column]
    if column == shared:
        remedy = "Give each its own number, or one name if they are machines for one step."
    else:
        flag = "sequence=" if field_of(table.header[shared]) == "sequence" else f"operation={header}"
        remedy = (
            f"To run each in turn, give each its own number or add --column {quoted(flag)}. "
            f"If they are machines for one step, add --column {quoted(f'alternative={header}')}."
        )
    cause = (
        f"{table.row_list(rows)} of job {quoted(job)} share {table.heading(shared)} "
        f"{quoted(table.rows[rows[0]][shared])} but name different operations, "
        f"{listed(dict.fromkeys(table.rows[row][column] for row in rows), 4)}. {remedy}"
    )
    _error(table, column, clashes, cause)


def _refuse_parted(table: Table, column: int, clashes: list[tuple[RouteKey, list[int]]]) -> None:
    (job, _), rows = clashes[0]
    flags = [quoted(f"{field}={table.header[column]}") for field in ("product", "route", "alternative")]
    remedy = (
        f"Add --column {flags[0]} if each is work of its own, --column {flags[1]} if they are alternative "
        f"routes, or --column {flags[2]} if they are machines for one step."
    )
    cause = (
        f"{table.row_list(rows)} are one step of job {quoted(job)}, but this column tells them apart, "
        f"{listed(dict.fromkeys(table.rows[row][column] for row in rows), 4)}. "
        + (remedy if table.header[column] else "Head it product, route or alternative.")
    )
    _error(table, column, clashes, cause)


def _error(table: Table, column: int, clashes: list[tuple[RouteKey, list[int]]], cause: str) -> None:
    place, order = table.locate(clashes[0][1][0], column)
    table.findings.error(place + and_more(len(clashes)), cause, order)
