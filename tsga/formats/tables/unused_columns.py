"""The columns that play no part. Each is harmless, is left out, or is too likely to matter."""

import re
from collections.abc import Collection
from dataclasses import replace

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, trimmed
from tsga.formats.cells.units import unit_named
from tsga.formats.findings import column_flag, listed, quoted
from tsga.formats.schema import Kind, Need
from tsga.formats.tables.table_cells import Cells
from tsga.formats.vocabulary import bare, words_for, words_in
from tsga.formats.vocabulary.meanings import field_of, is_harmless

TO_IGNORE = "If it has no bearing on the plan, list it under `ignore` in a mapping."

_FRAMES_INDEX = re.compile(r"|unnamed\d+|indexlevel\d+")
_LOST_WITH = {
    "quantity": ": durations are not multiplied by it",
    "due": ": it sets no due dates",
    "setup": ": it adds no set-up time",
    "release": ": it holds no job back",
}


def warn_of_unused(table: Cells, also_used: Collection[int]) -> None:
    place, unknown = table.grid.place if table.fields.kind else "", []
    for column, header in enumerate(table.header):
        if column in table.columns.values() or column in also_used:
            continue
        filled, fields = not table.is_blank(column), _fields_for(table, column)
        is_synonym = table.fields.kind and column in table.redundant
        if (not filled and (fields or not header)) or is_synonym or is_index(table, column):
            continue
        table.unused.append(column)
        if column >= table.header_width:
            _check_overflow(table, column)
        name = quoted(header) if header else f"{table.grid.column_name(column)}, which has no header,"
        if not filled or plays_no_part(table, column):
            table.findings.warn(place, f"column {name} is not used{'' if filled else ': it is blank'}")
        else:
            loss = _LOST_WITH.get(field_of(header) or "", "") if table.fields.kind in (None, "orders") else ""
            table.findings.leave_out(place, f"column {name} is not used{loss}")
            unknown += [] if fields else [column]
    _check_vital(table, unknown)


def plays_no_part(table: Cells, column: int) -> bool:
    """A note, a second name for something, or a field that the user says the table lacks."""
    header, declared = table.header[column], table.fields.declared
    fields = _fields_for(table, column) or replace(table.fields, given={}).candidates([header]).keys()
    labels = [name for name in fields if name in declared and declared[name].kind is Kind.NAME]
    if any(column in table.candidates.get(name, ()) or _follows(table, column, name) for name in labels):
        return True
    if column in table.redundant or table.fields.given.get(field_of(header) or bare(header)) == "":
        return True
    if field_of(header) == "unit":  # of pieces, and not of time
        return not any(unit_named(cell) or is_time(cell) for cell in set(table.cells(column)) - DASHES)
    # An ID on only some rows of the steps is the head of a record, and may be what tells two jobs apart.
    is_head = not table.fields.kind and bare(header) in words_for("behind") and not all(table.cells(column))
    return is_harmless(header) and not is_head


def is_index(table: Cells, column: int) -> bool:
    word = bare(table.header[column])
    if not (word in words_in("headers", "index") or _FRAMES_INDEX.fullmatch(word)):
        return False
    if not table.header[column] and column > min(table.columns.values(), default=0):
        return False
    cells = [trimmed(cell) for cell in table.cells(column)]
    return all(map(str.isdigit, cells)) and len(set(cells)) == len(cells)


def _fields_for(table: Cells, column: int) -> list[str]:
    return [field for field, found in table.candidates.items() if column in found]


def _follows(table: Cells, column: int, field: str) -> bool:
    """Whether it has one value for each of the field's, as `Material` has for an order."""
    if field not in table.columns:
        return False
    owners = table.folded_in(table.columns[field])
    return len(set(zip(owners, table.folded_in(column), strict=True))) == len(set(owners))


def _check_overflow(table: Cells, column: int) -> None:
    for index, cell in enumerate(table.cells(column)):
        if trimmed(cell).isdigit():
            cause = 'the row has more cells than the header. Put quotes around a number like "1,5".'
            table.error(index, column, cause)


def _check_vital(table: Cells, unknown: list[int]) -> None:
    """Without it the plan is bound to be wrong: set-ups alone are planned, or every machine is closed."""
    fields = table.fields
    if not fields.kind and "machine" not in table.columns:  # its times are in columns of the layout's own
        return
    for name, declared in fields.declared.items():
        if declared.need is not Need.VITAL or name in fields.given:
            continue
        is_numeric = declared.kind in (Kind.SPAN, Kind.AMOUNT)
        suspects = [table.header[c] for c in unknown if not is_numeric or _holds_numbers(table, c)]
        if suspects and table.columns.keys().isdisjoint((name, *declared.or_else)):
            wanted = "run time" if name == "per_piece" else f"{name} column"
            cause = f"there is no {wanted}, and {listed(suspects)} could be it."
            table.findings.error(table.header_place, f"{cause} {_hint(table, name, suspects)} {TO_IGNORE}")


def _hint(table: Cells, name: str, suspects: list[str]) -> str:
    """`Pcs/Hr` and `Minutes per 100` are no time for one piece."""
    if name == "per_piece" and any(re.search(r"[\d/]|per|rate|speed", header.lower()) for header in suspects):
        return "Give the time for one piece as `per_piece`, or a time for several beside a `base_quantity`."
    return f"If so, add {column_flag(table.fields.flag(name), 'HEADER' if suspects[1:] else suspects[0])}."


def _holds_numbers(table: Cells, column: int) -> bool:
    return any(map(is_time, set(table.cells(column)) - DASHES))
