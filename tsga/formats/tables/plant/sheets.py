"""Which sheet, or which file of a folder, is which table."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from tsga.formats.cells.moments import is_date
from tsga.formats.cells.names import trimmed
from tsga.formats.cells.weekdays import day_named
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.schema import TABLES
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.plant.equipment.changeover_grid import as_pairs
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.plant.plan_table import holds_settings
from tsga.formats.tables.unused_columns import TO_IGNORE
from tsga.formats.vocabulary import bare, words_in
from tsga.formats.vocabulary.meanings import field_of, is_harmless, unqualified, words_of

_TITLES = {title: kind for kind in TABLES for title in words_in(kind, "titles")}
_TRIMMINGS = re.compile(r"^(?:\d+|tbl)|s?(?:list|table|data|sheet|表)?\d*$")
# No plan is right without these, so their headers tell them too. By table, the fields that do.
_TELLING = {
    "shifts": {"days", "from", "to"},
    "changeovers": {"from", "to", "duration"},
    "bom": {"product", "component"},
}


def table_named(name: str) -> str | None:
    """`Work Orders`, `2_orders`, `Prod Orders` and `Order list` all name the orders."""
    words = (
        word for text in (name, unqualified(name)) for word in (bare(text), _TRIMMINGS.sub("", bare(text)))
    )
    return next((_TITLES[word] for word in words if word in _TITLES), None)


def plant_grids(grids: Sequence[Grid], fields: Mapping[str, Fields], findings: Findings) -> dict[str, Grid]:
    """By table, for those among `fields` and the plan."""
    named: dict[str, list[Grid]] = {}
    for grid in grids:
        kind = table_named(grid.title) or ""
        if (kind == "plan" and holds_settings(grid)) or (kind in fields and _fits(kind, grid, fields[kind])):
            named.setdefault(kind, []).append(grid)
    for kind in (kind for kind in _TELLING if kind in fields and kind not in named):
        unclaimed = (grid for grid in grids if not grid.hidden and table_named(grid.title) is None)
        named[kind] = [grid for grid in unclaimed if _shows(kind, grid, fields[kind])]
    return {kind: _the_one(kind, its, findings) for kind, its in named.items() if its}


def note_unread(
    grids: Sequence[Grid], chosen: Mapping[str, Grid], fields: Mapping[str, Fields], findings: Findings
) -> None:
    """Each of these grids is harmless, is left out, or is too likely to matter."""
    for grid in grids:
        sizes = [size for row in grid.rows if (size := sum(bool(trimmed(cell)) for cell in row))]
        kind, is_prose = table_named(grid.title) or _hinted(grid, fields) or "", max(sizes, default=0) < 2
        if len(sizes) < 2 or (is_prose and not (chosen or kind)):
            continue
        is_lacking = kind in fields and kind not in chosen and kind != "routings"
        # In a plant, a table that is left out for a slip in its header would give a wrong plan.
        is_meant = bare(grid.title) == kind and _is_plant(grid, chosen)
        if is_lacking and (is_meant or (kind in _TELLING and not (is_prose or grid.hidden))):
            findings.error("", f"{grid.place} {_lacks(grid, fields[kind])} {TO_IGNORE}")
        elif _is_harmless(grid, is_prose and not kind):
            findings.warn("", f"{grid.place} is not used")
        else:
            findings.leave_out("", f"{grid.place} is not used{_reason(grid, kind, chosen, fields)}")


def _fits(kind: str, grid: Grid, fields: Fields) -> bool:
    return fields.heads((as_pairs(grid) if kind == "changeovers" else grid).rows)


def _shows(kind: str, grid: Grid, fields: Fields) -> bool:
    """A list of dates has a from and a to as well, and a schedule a duration."""
    hinted = _kind_within(grid.title) == kind
    rows = (as_pairs(grid) if kind == "changeovers" and hinted else grid).rows
    top = fields.best_row(rows)[0]
    found = fields.candidates(rows[top]) if rows else {}
    if fields.missing(found) or not (hinted or _TELLING[kind] <= found.keys()):
        return False
    begins = [
        row[column] for row in rows[top + 1 : top + 3] for column in found.get("from", ()) if row[column:]
    ]
    return not any(map(is_date, begins))


def _kind_within(title: str) -> str | None:
    """`Workstation Working Hour` and `Setup matrix B`."""
    words = words_of(title)
    kinds = map(table_named, [*map(" ".join, pairwise(words)), *words])
    return next((kind for kind in kinds if kind in _TELLING), None)


def _hinted(grid: Grid, fields: Mapping[str, Fields]) -> str | None:
    """The kind that part of its title names, if some of its headers bear that out."""
    kind = _kind_within(grid.title)
    if kind is None or kind not in fields or is_harmless(grid.title):
        return None
    found = fields[kind].candidates(grid.rows[fields[kind].best_row(grid.rows)[0]] if grid.rows else [])
    return kind if found.keys() & _TELLING[kind] - {"product"} or _has_weekdays(grid) else None


def _has_weekdays(grid: Grid) -> bool:
    return (
        len(
            {day_named(cell) for row in grid.rows[:HEADER_ROWS] for cell in row if 2 < len(cell) < 12}
            - {None}
        )
        > 4
    )


def _the_one(kind: str, grids: list[Grid], findings: Findings) -> Grid:
    grids = [grid for grid in grids if not grid.hidden] or grids
    grids = [grid for grid in grids if sum(map(any, grid.rows)) > 1] or grids
    grids = [grid for grid in grids if bare(grid.title) == kind] or grids
    if len(grids) > 1:
        titles = listed(grid.file or grid.title for grid in grids)
        findings.error("", f"each of {titles} could be the {kind} table. Join them, or name one {kind!r}.")
    return grids[0]


def _is_harmless(grid: Grid, is_prose: bool) -> bool:
    """Notes, customers and prices."""
    header = next(row for row in grid.rows if any(row))
    has_only_names = all(
        is_harmless(cell) or field_of(cell) in ("job", "product", "machine") for cell in header if cell
    )
    title = grid.title.lower()
    return (
        is_prose
        or is_harmless(title)
        or is_harmless(title.removesuffix("s"))
        or (has_only_names and any(map(is_harmless, header)))
    )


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
