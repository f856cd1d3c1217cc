"""Which sheet, or which file of a folder, is which table."""

import re
from collections.abc import Sequence

from tsga.formats.cells.names import trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.tables.plant.fields import FIELDS, TABLE_NAMES
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.plant.plan_table import holds_settings
from tsga.formats.vocabulary import bare

_TABLES = {name: kind for kind, names in TABLE_NAMES.items() for name in names.split()}
_TRIMMINGS = re.compile(r"^(?:\d+|tbl)|s?(?:list|table|data|sheet|表)?\d*$")


def table_named(name: str) -> str | None:
    """`Work Orders`, `2_orders` and `Order list` all name the orders."""
    return _TABLES.get(bare(name)) or _TABLES.get(_TRIMMINGS.sub("", bare(name)))


def plant_grids(grids: Sequence[Grid], findings: Findings) -> dict[str, Grid]:
    """By table. Each of the other grids is named in a warning."""
    named: dict[str, list[Grid]] = {}
    for grid in grids:
        if kind := table_named(grid.title):
            named.setdefault(kind, []).append(grid)
    fitting = {kind: [grid for grid in its if _fits(kind, grid)] for kind, its in named.items()}
    chosen = {kind: _the_one(kind, its, findings) for kind, its in fitting.items() if its}
    for grid in grids:
        if any(grid is other for other in chosen.values()) or not _is_filled(grid):
            continue
        kind = table_named(grid.title)
        # In a plant, a table that is left out for a slip in its header would give a wrong plan.
        if kind in FIELDS and kind not in chosen and bare(grid.title) == kind and _is_plant(grid, chosen):
            findings.error("", f"{_name(grid)} {_lacks(kind, grid)}")
        elif chosen or kind or not _is_prose(grid):
            findings.warn("", f"{_name(grid)} is not used{_reason(grid, kind, chosen)}")
    return chosen


def _fits(kind: str, grid: Grid) -> bool:
    return holds_settings(grid) if kind == "plan" else kind in FIELDS and FIELDS[kind].heads(grid.rows)


def _the_one(kind: str, grids: list[Grid], findings: Findings) -> Grid:
    grids = [grid for grid in grids if not grid.hidden] or grids
    grids = [grid for grid in grids if bare(grid.title) == kind] or grids
    if len(grids) > 1:
        titles = listed(grid.file or grid.title for grid in grids)
        findings.error("", f"each of {titles} could be the {kind} table. Join them, or name one {kind!r}.")
    return grids[0]


def _is_filled(grid: Grid) -> bool:
    return any(trimmed(cell) for row in grid.rows for cell in row)


def _is_prose(grid: Grid) -> bool:
    return all(sum(bool(trimmed(cell)) for cell in row) < 2 for row in grid.rows)


def _is_plant(grid: Grid, chosen: dict[str, Grid]) -> bool:
    """Otherwise it may be a workbook of routings, whose other sheets are its owner's affair."""
    return grid.sheet is None or bool(chosen.keys() - {"orders", "machines"})


def _name(grid: Grid) -> str:
    return f"sheet {grid.sheet!r}" if grid.sheet is not None else f"{grid.file}"


def _lacks(kind: str, grid: Grid) -> str:
    fields = FIELDS[kind]
    header = grid.rows[fields.best_row(grid.rows)[0]]
    missing = fields.missing(fields.candidates(header))
    return (
        f"has no {' or '.join(missing)} column. Its columns are {listed(filter(None, map(trimmed, header)))}."
    )


def _reason(grid: Grid, kind: str | None, chosen: dict[str, Grid]) -> str:
    if kind in chosen:
        return f": the {kind} table is {_name(chosen[kind])}"
    if kind in FIELDS:
        return f": it {_lacks(kind, grid)}"
    if kind == "plan":
        return ": it sets no start, now, unit or objective"
    missing = [other for other in TABLE_NAMES if other not in (*chosen, "routings")]
    slip = KnownNames("table", missing).slip_for(grid.title)
    likely = slip or next(
        (other for other in ("changeovers", "shifts", "plan") if other in missing and _fits(other, grid)),
        None,
    )
    return f". If it is the {likely} table, name it {quoted(likely)}." if likely else ""
