"""Which of a source's grids are the routings, and which are left for the plant's other tables."""

from collections.abc import Sequence
from typing import Any

from tsga.formats.cells.names import folded
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.sources import named_grids, path_of
from tsga.formats.tables.headers import ROUTING_FIELDS, Fields
from tsga.formats.tables.layouts.choosing import Choice, choose
from tsga.formats.tables.layouts.refusal import no_layout
from tsga.formats.tables.plant.sheets import table_named


def routings_among(
    grids: Sequence[Grid], fields: Fields, findings: Findings, sheet: str | int | None
) -> tuple[Choice, list[Grid]]:
    """Content decides, since `Jobs` and `Plan` may hold routings too. Titles say where to look first."""
    if sheet is not None and grids[0].sheet is not None:
        groups = [[_named(str(sheet), grids, findings)]]
    else:
        titled = [grid for grid in grids if table_named(grid.title) == "routings" and not grid.hidden]
        unclaimed = [grid for grid in grids if table_named(grid.title) in (None, "routings")]
        groups = [titled, unclaimed, list(grids)] if len(grids) > 1 else [list(grids)]
    if not (choice := choose(groups, fields, findings)):
        raise no_layout(groups[0] or groups[-1], fields, findings)
    findings.facts.setdefault("layout", choice.layout.name)
    if choice.grids[0].sheet is not None:
        findings.facts["sheet"] = ", ".join(grid.title for grid in choice.grids)
    return choice, [grid for grid in grids if not any(grid is one for one in choice.grids)]


def given_grid(kind: str, source: Any, findings: Findings) -> Grid:
    """A plant's table that was given apart. Of a workbook it is the sheet of that name, or else the first."""
    path = path_of(source)
    grids = named_grids(source, path.name if path else kind, ROUTING_FIELDS, findings)
    return next((grid for grid in grids if table_named(grid.sheet or "") == kind), grids[0])


def _named(sheet: str, grids: Sequence[Grid], findings: Findings) -> Grid:
    names = [grid.title for grid in grids]
    for number, grid in enumerate(grids, 1):
        if folded(grid.title) == folded(sheet) or (str(number) == sheet and sheet not in names):
            return grid
    raise findings.refusal(f"has no sheet {quoted(sheet)}. Its sheets are {listed(names)}.")
