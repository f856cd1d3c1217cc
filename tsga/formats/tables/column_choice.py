"""Of several columns that could be a field's, the one that leaves no doubt."""

from tsga.formats.cells.names import DASHES, error_in
from tsga.formats.cells.units import unit_of_header
from tsga.formats.findings import listed
from tsga.formats.schema import Kind
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.table_cells import Cells
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.meanings import field_of

_LABELS = ("job", "product", "route", "alternative", "machine", "family", "component", "calendar", "list")
_ANY_WILL_DO = ("unit", "reason", "period", "group", "status")


def chosen_columns(table: Cells) -> dict[str, int]:
    able = {
        field: [column for column in found if _may_be(table, field, column)]
        for field, found in table.candidates.items()
    }
    if table.fields.kind == "machines" and len(able["machine"]) > 1 and not able.get("group"):
        # A work centre that holds several machines is their group.
        *coarser, finest = sorted(able["machine"], key=lambda column: len(set(table.folded_in(column))))
        if len(set(table.folded_in(coarser[0]))) < len(set(table.folded_in(finest))):
            split = {"machine": [*coarser[1:], finest], "group": coarser[:1]}
            able, table.candidates = able | split, table.candidates | split
    if table.fields.kind == "bom" and not able.get("base_quantity"):
        # The bill's own quantity stands before the component, and the component's behind it.
        first, *others = able.get("quantity") or [0]
        if others and first < able["component"][0] < others[0]:
            able |= {"base_quantity": [first], "quantity": others}
    return {field: _choose(table, field, found) for field, found in able.items() if found}


def _may_be(table: Cells, field: str, column: int) -> bool:
    """`Units` may count the pieces, or say that they are pieces."""
    header, declared = table.header[column], table.fields.declared.get(field)
    if field == "transfer" and unit_of_header(header):  # a time for transport
        return field in table.fields.given
    if not declared or declared.kind is not Kind.AMOUNT or field in (field_of(header), bare(header)):
        return True
    cells = set(table.cells(column)) - DASHES
    is_numeric = not cells or any(error_in(cell) or any(map(str.isdigit, cell)) for cell in cells)
    return is_numeric or field in table.fields.given


def _choose(table: Cells, field: str, found: list[int]) -> int:
    if len(found) == 1:
        return found[0]
    cells = {column: table.folded_in(column) for column in found}
    found = [column for column in found if any(cells[column])] or found
    if field in ("operation", "sequence"):
        # Beside a column of descriptions, the numbers give the order.
        found = [c for c in found if all(map(is_step_number, set(cells[c]) - {""}))] or found
    found = [column for column in found if bare(table.header[column]) == bare(field)] or found
    # Each column of times may have its unit, and every column of parts helps to tell jobs apart.
    if field in _ANY_WILL_DO or (field == "product" and "job" in table.candidates and not table.fields.kind):
        return found[0]
    rows = set(zip(*(cells[column] for column in found), strict=True))
    if field in _LABELS:
        agree = all(len(set(cells[column])) == len(rows) for column in found)
    else:
        agree = all(len(set(row)) == 1 for row in rows)
    if not agree:
        flag = table.fields.flag("job" if field == "product" and not table.fields.kind else field)
        advice = f", or pick one with --column {flag}=HEADER" if table.fields.declared else ""
        raise table.findings.refusal(
            f"each of {listed(table.header[column] for column in found)} could be the {field} column. "
            f"Rename the others{advice}.",
            table.header_place,
        )
    table.redundant.update(found[1:])
    return found[0]
