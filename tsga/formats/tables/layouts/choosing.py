"""Which of a source's grids hold the routings, and in which layout."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.layouts import (
    column_pairs,
    long_layout,
    machine_columns,
    route_in_cell,
    two_matrices,
    wide_layout,
)
from tsga.formats.tables.layouts.layout import Layout

# A grid has the first that fits it. Pairs of columns and lists of times may pass for the long layout.
LAYOUTS = tuple(
    module.LAYOUT
    for module in (column_pairs, route_in_cell, long_layout, wide_layout, two_matrices, machine_columns)
)
_PAIRED_GRIDS = 12  # beyond these, pairs of sheets are not tried


class Choice(NamedTuple):
    layout: Layout
    grids: tuple[Grid, ...]


def choose(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Choice | None:
    """A hidden sheet yields to a visible one."""
    for rank in sorted({layout.rank for layout in LAYOUTS}):
        found: dict[tuple[int, ...], Choice] = {}
        for layout in (layout for layout in LAYOUTS if layout.rank == rank):
            for some in permutations(grids if layout.grids == 1 else grids[:_PAIRED_GRIDS], layout.grids):
                key = tuple(map(id, some))
                if key not in found and all(grid.rows for grid in some) and layout.fits(some, fields):
                    found[key] = Choice(layout, some)
        choices = [one for one in found.values() if not one.grids[0].hidden] or list(found.values())
        if len(choices) > 1:
            raise findings.refusal(_several(choices))
        if choices:
            return choices[0]
    return None


def _several(choices: list[Choice]) -> str:
    grids = [grid for choice in choices for grid in choice.grids]
    names = listed(dict.fromkeys(grid.file or grid.title for grid in grids))
    if choices[0].layout.grids > 1:
        return f"several pairs of {names} could be the machines and their times. Keep only one pair."
    if grids[0].file:
        return f"several files hold a table: {names}. Name one 'routings', or give that file alone."
    return f"several sheets hold a table: {names}. Pick one with --sheet NAME."
