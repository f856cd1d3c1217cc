"""Of several columns that could be a field's, the one that leaves no doubt."""

from typing import TYPE_CHECKING

from tsga.formats.findings import listed
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.vocabulary import bare

if TYPE_CHECKING:
    from tsga.formats.tables.table import Table

_LABELS = ("job", "product", "route", "alternative", "machine", "family")


def choose_column(table: "Table", field: str) -> int:
    found = table.candidates[field]
    if len(found) == 1:
        return found[0]
    cells = {column: table.folded_in(column) for column in found}
    found = [column for column in found if any(cells[column])] or found
    if field in ("operation", "sequence"):
        # Beside a column of descriptions, the numbers give the order.
        found = [c for c in found if all(map(is_step_number, set(cells[c]) - {""}))] or found
    found = [column for column in found if bare(table.header[column]) == bare(field)] or found
    # Each column of times may have its unit, and every column of parts helps to tell jobs apart.
    if field in ("unit", "reason") or (
        field == "product" and "job" in table.candidates and not table.fields.kind
    ):
        return found[0]
    rows = set(zip(*(cells[column] for column in found), strict=True))
    if field in _LABELS:
        agree = all(len(set(cells[column])) == len(rows) for column in found)
    else:
        agree = all(len(set(row)) == 1 for row in rows)
    if not agree:
        flag = "job" if field == "product" else field
        advice = (
            f", or pick one with --column {flag}=HEADER"
            if table.fields.stand_ins and not table.fields.kind
            else ""
        )
        raise table.findings.refusal(
            f"each of {listed(table.header[column] for column in found)} could be the {field} column. "
            f"Rename the others{advice}.",
            table.header_place,
        )
    return found[0]
