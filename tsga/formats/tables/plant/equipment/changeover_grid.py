"""A grid of changeovers, from each row's family to each column's, as a row for each pair."""

from dataclasses import replace

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, folded, trimmed
from tsga.formats.cells.units import unit_of_header
from tsga.formats.containers.grid import Gathered, Grid, Origin
from tsga.formats.tables.headers import FIELDS
from tsga.formats.tables.stray_rows import is_total
from tsga.formats.vocabulary import bare, words_in
from tsga.formats.vocabulary.meanings import field_of, words_of
from tsga.shop.limits import MAX_FAMILIES

_TITLE_ROWS = 6
_NO_CHANGE = DASHES | {"x", "n/a"}  # where a family meets itself


def as_pairs(grid: Grid) -> Grid:
    """The grid as it is, unless it is one of those."""
    for top, header in enumerate(grid.rows[:_TITLE_ROWS]):
        for corner in range(min(3, len(header))):
            families = [c for c in range(corner + 1, len(header)) if _may_be_family(header[c])]
            named = {folded(row[corner]) for row in grid.rows[top + 1 : top + MAX_FAMILIES] if row[corner:]}
            if families[1:] and 2 * sum(folded(header[c]) in named for c in families) > len(families):
                return _unfolded(grid, top, corner, families) if _holds_times(grid, top, families) else grid
    return grid


def _may_be_family(cell: str) -> bool:
    return bool(trimmed(cell)) and not (is_total(cell) or bare(cell) in words_in("headers", "harmless"))


def _holds_times(grid: Grid, top: int, families: list[int]) -> bool:
    cells = [
        cell for row in grid.rows[top + 1 :] for cell in row[families[0] :] if folded(cell) not in _NO_CHANGE
    ]
    return not FIELDS["changeovers"].heads(grid.rows) and 2 * sum(map(is_time, cells)) > len(cells)


def _unfolded(grid: Grid, top: int, corner: int, families: list[int]) -> Grid:
    header = grid.rows[top]
    rows, numbers = [[*header[:corner], *_headers(grid, top, corner)]], [grid.numbers[top]]
    scope = [""] * corner
    for row, number in zip(grid.rows[top + 1 :], grid.numbers[top + 1 :], strict=True):
        row = row + [""] * (len(header) - len(row))
        # A machine is named once, beside its block of rows.
        scope = [row[at] or (scope[at] if field_of(header[at]) == "machine" else "") for at in range(corner)]
        for column in (
            families if row[corner + 1 :] != header[corner + 1 :] and not is_total(row[corner]) else ()
        ):
            is_itself = folded(row[corner]) == folded(header[column])
            if folded(row[column]) not in (_NO_CHANGE if is_itself else DASHES):
                family = Origin(corner + 1, grid, numbers[0], [column])
                numbers.append(Gathered(number, family, Origin(corner + 2, grid, number, [column])))
                rows.append([*scope, row[corner], header[column], row[column]])
    return replace(grid, rows=rows, numbers=numbers)


def _headers(grid: Grid, top: int, corner: int) -> list[str]:
    """The corner may say which way the grid runs. It or a title may give the unit."""
    texts = [grid.rows[top][corner], grid.title, *map(" ".join, grid.rows[:top])]
    unit = next(filter(None, map(unit_of_header, texts)), None)
    is_turned = list(map(bare, words_of(texts[0])))[:2] == ["to", "from"]
    return [*(("to", "from") if is_turned else ("from", "to")), f"duration ({unit})" if unit else "duration"]
