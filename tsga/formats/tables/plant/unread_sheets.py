"""The grids that are no table of the plant's. Each is harmless, is left out, or is too likely to matter."""

from collections.abc import Collection, Mapping, Sequence

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.moments import is_date
from tsga.formats.cells.names import trimmed
from tsga.formats.cells.weekdays import day_named
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.schema import TABLES
from tsga.formats.tables.headers import FIELDS, HEADER_ROWS, Fields
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.plant.plan_table import holds_settings
from tsga.formats.tables.plant.sheets import TELLING, kind_within, shows, table_named
from tsga.formats.tables.unused_columns import TO_IGNORE
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.meanings import field_of, is_harmless, meanings_within

_LABELS = {"job", "product", "machine"}


def note_unread(
    grids: Sequence[Grid], chosen: Mapping[str, Grid], fields: Mapping[str, Fields], findings: Findings
) -> None:
    for grid in grids:
        rows = [cells for row in grid.rows[:HEADER_ROWS] if (cells := list(filter(None, map(trimmed, row))))]
        kind, is_prose = table_named(grid.title) or _hinted(grid, fields) or "", _is_prose(rows)
        if sum(map(any, grid.rows)) < 2 or (is_prose and not (chosen or kind)):
            continue
        is_lacking = kind in fields and kind not in (*chosen, "routings")
        # In a plant, a table that is left out for a slip in its header would give a wrong plan.
        is_meant = bare(grid.title) == kind and _is_plant(grid, chosen)
        seconds = (its for its in TELLING if its in chosen and kind in ("", its) and not grid.hidden)
        if is_lacking and (is_meant or (kind in TELLING and not (is_prose or grid.hidden))):
            findings.error("", f"{grid.place} {_lacks(grid, fields[kind])} {TO_IGNORE}")
        elif twin := next((its for its in seconds if shows(its, grid, FIELDS[its])), None):
            findings.error("", f"{grid.place} is a second table of {twin}. Join it to the first. {TO_IGNORE}")
        elif not kind and rows and (is_prose or _is_harmless(grid.title, rows[0])):
            findings.warn("", f"{grid.place} is not used")
        else:
            findings.leave_out("", f"{grid.place} is not used{_reason(grid, kind, chosen, fields)}")


def _hinted(grid: Grid, fields: Mapping[str, Fields]) -> str | None:
    """The kind that part of its title names, if some of its headers bear that out."""
    kind = kind_within(grid.title)
    if kind is None or not grid.rows or is_harmless(grid.title):
        return None
    found = fields[kind].candidates(grid.rows[fields[kind].best_row(grid.rows)[0]])
    days = {day_named(cell) for row in grid.rows[:HEADER_ROWS] for cell in row if len(cell) > 2} - {None}
    return kind if found.keys() & {*TELLING[kind], "quantity"} - {"product"} or len(days) > 4 else None


def _is_prose(rows: list[list[str]]) -> bool:
    """One column, and no list of orders, dates or numbers."""
    is_data = any(row[1:] or is_date(row[0]) or is_time(row[0]) for row in rows)
    return bool(rows) and not is_data and field_of(rows[0][0]) not in _LABELS


def _is_harmless(title: str, header: list[str]) -> bool:
    """Notes, customers and prices."""
    if meanings_within(title).isdisjoint(_LABELS) and any(map(is_harmless, (title, title.removesuffix("s")))):
        return True
    others = [cell for cell in header if not is_harmless(cell)]
    return header[1:] != [] and [field_of(cell) for cell in others] in ([], ["product"], ["machine"])


def _is_plant(grid: Grid, chosen: Collection[str]) -> bool:
    """Otherwise it may be a workbook of routings, whose other sheets are its owner's affair."""
    return grid.sheet is None or bool({*chosen} - {"orders", "machines"})


def _lacks(grid: Grid, fields: Fields) -> str:
    header = grid.rows[fields.best_row(grid.rows)[0]]
    missing = fields.missing(fields.candidates(header))
    found = listed(filter(None, map(trimmed, header)))
    if not missing:
        return f"may be the {fields.kind} table. If so, name it {fields.kind!r}."
    flags = " ".join(f"--column {fields.flag(name)}=HEADER" for name in missing)
    return f"has no {' or '.join(missing)} column. Its columns are {found}. To name one, add {flags}."


def _reason(grid: Grid, kind: str, chosen: Mapping[str, Grid], fields: Mapping[str, Fields]) -> str:
    if kind in chosen:
        return f": the {kind} table is {chosen[kind].place}"
    if kind in fields and kind != "routings":
        return f": it {_lacks(grid, fields[kind])}"
    if kind == "plan":
        return ": it sets no start, now, unit or objective"
    missing = [other for other in TABLES if other not in (*chosen, "routings")]
    likely = KnownNames("table", missing).slip_for(grid.title) or ("plan" if holds_settings(grid) else None)
    if likely:
        return f". If it is the {likely} table, name it {quoted(likely)}."
    return ". If it is one of the plant's tables, give it that name."
