"""When no layout fits: what was seen, what it lacks, and the nearest layout."""

from collections.abc import Sequence

from tsga.errors import InputError
from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, column_flag, listed, quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.layouts import long_layout
from tsga.formats.tables.layouts.choosing import LAYOUTS

_SHOWN_ROWS, _SHOWN_CELLS, _SHOWN_LETTERS = 4, 10, 24


def no_layout(grids: Sequence[Grid], fields: Fields, findings: Findings) -> InputError:
    grid = max(grids, key=lambda grid: (fields.best_row(grid.rows)[1], len(grid.rows)))
    filled = [index for index, row in enumerate(grid.rows[:HEADER_ROWS]) if any(map(trimmed, row))]
    if not filled:
        return findings.refusal(
            f"holds no table: {'its first rows are' if grid.rows[HEADER_ROWS:] else 'every cell is'} blank"
        )
    top = fields.best_row(grid.rows)[0]
    header, found = [*map(trimmed, grid.rows[top])], fields.candidates(grid.rows[top])
    shown = [index for index in filled if index >= top][:_SHOWN_ROWS] or filled[:_SHOWN_ROWS]
    missing = fields.missing(found)
    rows = [grid.rows[index] for index in shown]
    others = (layout for layout in LAYOUTS if layout is not long_layout.LAYOUT and layout.resembles(rows))
    nearest = (
        next(others, long_layout.LAYOUT)
        if "machine" in missing or "duration" in missing
        else long_layout.LAYOUT
    )
    causes = [
        f"no column is headed {quoted(fields.given[name])}, as --column {name} says"
        if fields.given.get(name)
        else f"there is no {name} column"
        for name in missing
    ]
    spare = [c for c, cell in enumerate(header) if cell and not any(c in its for its in found.values())]
    lines = [
        f"{'; '.join(causes)}. The columns found are {listed(filter(None, header))}."
        + (_column_advice(header, rows[1:], spare, missing) if nearest is long_layout.LAYOUT else ""),
        "The first rows, as they were seen:",
        *(f"    {grid.numbers[index] or ' '}: {_row_text(grid.rows[index])}" for index in shown),
        f"The nearest layout has {nearest.summary}:",
        *(f"    {line}" for line in nearest.example.splitlines()),
    ]
    return findings.refusal(
        "\n".join(lines), grid.row_place(grid.numbers[top]) if grid.numbers[top] else grid.place
    )


def _column_advice(header: list[str], rows: list[list[str]], spare: list[int], missing: list[str]) -> str:
    """Only if each missing field has a column left that could be it."""
    timed = [c for c in spare if rows and all(is_time(row[c]) for row in rows if row[c:] and trimmed(row[c]))]
    if (
        len(spare) < len(missing)
        or ("duration" in missing and not timed)
        or any(is_time(header[c]) for c in spare)
    ):
        return ""
    flags = []
    for name in missing:
        able = (
            timed if name == "duration" else [c for c in spare if "duration" not in missing or [c] != timed]
        )
        flags.append(column_flag(name, header[able[0]]) if len(able) == 1 else f"--column {name}=HEADER")
    return f" To use {'one' if len(flags) == 1 else 'them'} under another header, add {' '.join(flags)}."


def _row_text(row: Sequence[str]) -> str:
    cells = [
        repr(cell[:_SHOWN_LETTERS])[1:-1] + "..." * (len(cell) > _SHOWN_LETTERS)
        for cell in row[:_SHOWN_CELLS]
    ]
    return " | ".join(cells) + " | ..." * (len(row) > _SHOWN_CELLS)
