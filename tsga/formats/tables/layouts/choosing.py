"""Which of a source's grids hold the routings, and in which layout."""

from collections.abc import Sequence
from itertools import permutations, product
from math import inf
from typing import NamedTuple

from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.layouts import (
    column_pairs,
    long_layout,
    machine_columns,
    route_in_cell,
    stacked_matrices,
    two_matrices,
    wide_layout,
)
from tsga.formats.tables.layouts.layout import Layout

# A grid has the first that fits it. Pairs of columns and lists of times may pass for the long layout.
LAYOUTS = tuple(
    module.LAYOUT
    for module in (
        column_pairs,
        route_in_cell,
        long_layout,
        wide_layout,
        two_matrices,
        stacked_matrices,
        machine_columns,
    )
)
_PAIRED_GRIDS = 12  # beyond these, pairs of sheets are not tried


class Choice(NamedTuple):
    layout: Layout
    grids: tuple[Grid, ...]


def choose(
    groups: Sequence[Sequence[Grid]], fields: Fields, findings: Findings, last_rank: float = inf
) -> Choice | None:
    """From the first group of grids that holds a layout of the lowest rank. Hidden sheets yield to others."""
    for rank, grids in product(
        sorted({layout.rank for layout in LAYOUTS if layout.rank <= last_rank}), groups
    ):
        found = _fitting([layout for layout in LAYOUTS if layout.rank == rank], grids, fields)
        choices = [choice for choice in found if not choice.grids[0].hidden] or found
        if len(choices) > 1:
            raise findings.refusal(_several(choices))
        if choices:
            return choices[0]
    return None


def _fitting(layouts: list[Layout], grids: Sequence[Grid], fields: Fields) -> list[Choice]:
    found: dict[tuple[int, ...], Choice] = {}
    filled = [grid for grid in grids if grid.rows]
    for layout in layouts:
        for some in permutations(filled if layout.grids == 1 else filled[:_PAIRED_GRIDS], layout.grids):
            key = tuple(map(id, some))
            if key not in found and layout.fits(some, fields):
                found[key] = Choice(layout, some)
    return list(found.values())


def _several(choices: list[Choice]) -> str:
    grids = [grid for choice in choices for grid in choice.grids]
    names = listed(dict.fromkeys(grid.file or grid.title for grid in grids))
    if choices[0].layout.grids > 1:
        return f"several pairs of {names} could be the machines and their times. Keep only one pair."
    if grids[0].file:
        return f"several files hold a table: {names}. Name one 'routings', or give that file alone."
    return f"several sheets hold a table: {names}. Pick one with --sheet NAME."
