"""Two descendants of the same tables, joined row by row; and what differs between two."""

from collections import Counter
from dataclasses import dataclass

from tsga.board.data.tables import EMPTY, Row, Table, Tables, records_in, table_of
from tsga.formats.schema import TABLES

MOST_LISTED = 200
# What tells a table's rows apart. In the others it is the whole row.
_KEYS = {
    "orders": ("job", "line"),
    "routings": ("job", "product", "route", "operation", "machine", "operator"),
    "bom": ("product", "component"),
    "machines": ("machine",),
    "operators": ("operator",),
    "tools": ("tool",),
    "changeovers": ("machine", "from", "to"),
    "progress": ("job", "operation"),
    "plan": ("setting",),
}

Key = tuple[tuple[str, ...], int]  # its cells, and how many rows before it have the same


@dataclass(frozen=True)
class TableChanges:
    table: str
    added: int
    removed: int
    changed: int
    lines: list[str]  # the first of them, in words


def merged(origin: Tables, kept: Tables, winning: Tables) -> Tables:
    """With the changes that each has made to the origin. Where both have changed a cell, one wins."""
    return {
        kind: table
        for kind in TABLES
        if (table := _merged(kind, *(its.get(kind, EMPTY) for its in (origin, kept, winning)))).rows
    }


def changes_between(old: Tables, new: Tables) -> list[TableChanges]:
    changes = (_changes(kind, old.get(kind, EMPTY), new.get(kind, EMPTY)) for kind in TABLES)
    return [its for its in changes if its.lines]


def is_another_plant(old: Tables, new: Tables) -> bool:
    """Whether the new routings have none of the old machines, or none of the old products."""

    def are_apart(column: str) -> bool:
        ours, theirs = ({row.get(column) for row in records_in(its, "routings")} for its in (old, new))
        return ours.isdisjoint(theirs)

    return are_apart("machine") or are_apart("product")


def _merged(kind: str, origin: Table, kept: Table, winning: Table) -> Table:
    if origin in (kept, winning):
        return winning if kept == origin else kept
    was, ours, theirs = (_by_key(kind, table) for table in (origin, kept, winning))
    rows = [
        _row(kind, was.get(key, {}), ours[key], row) if key in ours else row
        for key, row in theirs.items()
        if key in ours or was.get(key) != row
    ]
    rows += [row for key, row in ours.items() if key not in theirs and key not in was]
    return table_of(kind, rows, [*kept.columns, *winning.columns])


def _row(kind: str, was: Row, ours: Row, theirs: Row) -> Row:
    if kind == "progress":  # half of a pin and half of a report would be neither
        return ours if theirs == was else theirs
    changed = {name: theirs.get(name, "") for name in {*was, *theirs} if was.get(name) != theirs.get(name)}
    return {**ours, **changed}


def _changes(kind: str, old: Table, new: Table) -> TableChanges:
    was, now = ({}, {}) if old == new else (_by_key(kind, old), _by_key(kind, new))
    added, removed = [key for key in now if key not in was], [key for key in was if key not in now]
    changed = [key for key in now if was.get(key, now[key]) != now[key]]
    lines = [f"{_label(key)}: new" for key in added] + [f"{_label(key)}: gone" for key in removed]
    lines += [f"{_label(key)}: {_cells_changed(kind, was[key], now[key])}" for key in changed]
    return TableChanges(kind, len(added), len(removed), len(changed), lines[:MOST_LISTED])


def _cells_changed(kind: str, was: Row, now: Row) -> str:
    names = (name for name in TABLES[kind].columns if was.get(name) != now.get(name))
    return "; ".join(f"{name} {was.get(name, 'blank')} → {now.get(name, 'blank')}" for name in names)


def _label(key: Key) -> str:
    return ", ".join(filter(None, key[0]))


def _by_key(kind: str, table: Table) -> dict[Key, Row]:
    rows, seen = {}, Counter[tuple[str, ...]]()
    for row in filter(None, table.records):
        cells = tuple(row.get(name, "") for name in _KEYS.get(kind, TABLES[kind].columns))
        rows[cells, seen[cells]] = row
        seen[cells] += 1
    return rows
