"""Which sheet, or which file of a folder, is which table."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from tsga.formats.cells.moments import is_date
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed
from tsga.formats.schema import TABLES
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.plant.equipment.changeover_grid import as_pairs
from tsga.formats.tables.plant.plan_table import holds_settings
from tsga.formats.vocabulary import bare, words_in
from tsga.formats.vocabulary.meanings import unqualified, words_of

_TITLES = {title: kind for kind in TABLES for title in words_in(kind, "titles")}
_TRIMMINGS = re.compile(r"^(?:\d+|tbl)|s?(?:list|table|data|sheet|表)?\d*$")
# No plan is right without these, so their headers tell them too. By table, the fields that do.
TELLING = {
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
    for kind in (kind for kind in TELLING if kind in fields and kind not in named):
        unclaimed = (grid for grid in grids if not grid.hidden and table_named(grid.title) is None)
        named[kind] = [grid for grid in unclaimed if shows(kind, grid, fields[kind])]
    return {kind: _the_one(kind, its, findings) for kind, its in named.items() if its}


def _fits(kind: str, grid: Grid, fields: Fields) -> bool:
    return fields.heads((as_pairs(grid) if kind == "changeovers" else grid).rows)


def shows(kind: str, grid: Grid, fields: Fields) -> bool:
    """A list of dates has a from and a to as well, and a schedule a duration."""
    hinted = kind_within(grid.title) == kind
    rows = (as_pairs(grid) if kind == "changeovers" and hinted else grid).rows
    top = fields.best_row(rows)[0]
    found = fields.candidates(rows[top]) if rows else {}
    if fields.missing(found) or not (hinted or TELLING[kind] <= found.keys()):
        return False
    begins = [
        row[column] for row in rows[top + 1 : top + 3] for column in found.get("from", ()) if row[column:]
    ]
    return not any(map(is_date, begins))


def kind_within(title: str) -> str | None:
    """`Workstation Working Hour` and `Setup matrix B`."""
    words = words_of(title)
    kinds = map(table_named, [*map(" ".join, pairwise(words)), *words])
    return next((kind for kind in kinds if kind in TELLING), None)


def _the_one(kind: str, grids: list[Grid], findings: Findings) -> Grid:
    grids = [grid for grid in grids if not grid.hidden] or grids
    grids = [grid for grid in grids if sum(map(any, grid.rows)) > 1] or grids
    grids = [grid for grid in grids if bare(grid.title) == kind] or grids
    if len(grids) > 1:
        titles = listed(grid.file or grid.title for grid in grids)
        findings.error("", f"each of {titles} could be the {kind} table. Join them, or name one {kind!r}.")
    return grids[0]
