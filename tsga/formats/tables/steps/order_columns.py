"""Columns of the routings that speak of a whole job, or of a machine, and so repeat from row to row."""

from collections.abc import Sequence

from tsga.formats.cells.names import DASHES, folded
from tsga.formats.findings import column_flag, quoted
from tsga.formats.tables.headers import ORDER_FIELDS
from tsga.formats.tables.steps.draft import Draft
from tsga.formats.tables.table import Table
from tsga.shop.limits import MAX_LIKE_MACHINES


def order_rows(draft: Draft, by_piece: bool) -> dict[str, dict[str, int]]:
    """By field and job, the first row that fills it. `by_piece` says whether quantities affect the times."""
    table, found = draft.table, {}
    for field in ORDER_FIELDS:
        if field not in table.columns:
            continue
        rows, clash = _first_filled(table, field, draft.jobs, range(len(table.rows)))
        binding = field in ("release", "after") or (field == "quantity" and by_piece)
        if not clash:
            found[field] = rows
        elif binding or (field == "due" and table.is_named_outright(field)):
            cause = f"differs between {table.row_list(clash)}, both of job {quoted(draft.jobs[clash[0]])}"
            table.error(clash[1], table.columns[field], cause)
        else:
            # It speaks of the steps, then, and is named among the unused columns.
            del table.columns[field]
    return found


def machine_counts(draft: Draft) -> dict[str, int]:
    """The machines that stand for several like ones."""
    table = draft.table
    if "count" not in table.columns:
        return {}
    column, counts = table.columns["count"], {}
    rows, clash = _first_filled(table, "count", draft.machines, draft.rows)
    if clash:
        cause = (
            f"differs between {table.row_list(clash)} for one machine, so it is no number of like machines. "
            f"If it counts pieces, add {column_flag('quantity', table.header[column])}."
        )
        table.error(clash[1], column, cause)
    for machine, row in rows.items():
        text = folded(table.rows[row][column]).removesuffix(".0")
        if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= MAX_LIKE_MACHINES):
            table.error(row, column, f"{quoted(text)} is not a whole number from 1 to {MAX_LIKE_MACHINES:,}")
        elif int(text) > 1:
            counts[machine] = int(text)
    return counts


def _first_filled(
    table: Table, field: str, owners: Sequence[str], rows: Sequence[int]
) -> tuple[dict[str, int], list[int]]:
    """Each owner's first row with a value, and the first two rows that disagree."""
    cells = table.folded_in(table.columns[field])
    first: dict[str, int] = {}
    clash: list[int] = []
    for owner, row in zip(owners, rows, strict=True):
        if cells[row] not in DASHES and cells[first.setdefault(owner, row)] != cells[row]:
            clash = clash or [first[owner], row]
    return first, clash
