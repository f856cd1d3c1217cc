"""Edits that are made in the grid."""

from collections.abc import Iterable, Sequence

from tsga.board.data.tables import Row, Tables, records_in, with_records
from tsga.board.editing.edits import Splice
from tsga.errors import InputError
from tsga.formats import limits
from tsga.formats.schema import TABLES
from tsga.shop.checks.names import unknown


def spliced(tables: Tables, splices: Sequence[Splice]) -> Tables:
    """Only the tables that change."""
    edited: dict[str, list[Row]] = {}
    for splice in splices:
        check_columns(splice.table, splice.rows)
        if splice.table not in edited:
            edited[splice.table] = records_in(tables, splice.table)
        records = edited[splice.table]
        at = len(records) if splice.at is None else splice.at
        if at + splice.remove > len(records):
            raise InputError(f"{splice.table}: there is no row {at + splice.remove}, only {len(records)}")
        records[at : at + splice.remove] = splice.rows
        limits.check(splice.table, len(records), limits.ROWS, "rows")
    return {kind: with_records(tables, kind, records)[kind] for kind, records in edited.items()}


def check_columns(kind: str, rows: Iterable[Row]) -> None:
    if kind not in TABLES:
        raise InputError(unknown("table", kind, TABLES))
    for name in sorted({name for row in rows for name in row} - TABLES[kind].columns.keys()):
        raise InputError(f"{kind}: {unknown('column', name, TABLES[kind].columns)}")
