"""A matrix of machines and a matrix of times on one sheet, parted by a blank row or a caption."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from tsga.formats.cells.names import trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.layouts import two_matrices
from tsga.formats.tables.layouts.layout import Layout
from tsga.formats.tables.steps.draft import Draft


def _fits(grids: Sequence[Grid], fields: Fields) -> bool:
    return bool(_matrices(grids[0], fields))


def _read(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
    return two_matrices.LAYOUT.draft(_matrices(grids[0], fields), fields, findings)


def _matrices(grid: Grid, fields: Fields) -> list[Grid]:
    """The machines, then the times. None unless the grid holds just those."""
    filled = [[cell for cell in map(trimmed, row) if cell] for row in grid.rows]
    full = [index for index, cells in enumerate(filled) if len(cells) > 1]
    ends = [above + 1 for above, below in pairwise(full) if below > above + 1]
    if len(ends) != 1:
        return []
    parts = []
    for rows in (slice(ends[0]), slice(ends[0], None)):
        caption = " ".join(cells[0] for cells in filled[rows] if len(cells) == 1)
        parts.append(replace(grid, rows=grid.rows[rows], numbers=grid.numbers[rows], caption=caption))
    return next((pair for pair in (parts, parts[::-1]) if two_matrices.LAYOUT.fits(pair, fields)), [])


LAYOUT = Layout(
    "stacked matrices",
    "a matrix of machines above or below a matrix of times",
    "Shaft,Saw,Lathe\n\nShaft,5,12",
    _fits,
    _read,
    resembles=lambda rows: False,
    rank=1,
)
