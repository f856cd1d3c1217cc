"""When no layout fits: what was seen, what it lacks, and the nearest layout."""

from collections.abc import Sequence

from tsga.errors import InputError
from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.layouts import long_layout
from tsga.formats.tables.layouts.choosing import LAYOUTS
from tsga.formats.tables.layouts.evidence import is_other_data
from tsga.formats.tables.steps.doubts import Hint
from tsga.formats.vocabulary.meanings import field_of, meanings_within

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
        f"no column is headed {quoted(fields.given[name])}, which was given for {name}"
        if fields.given.get(name)
        else f"there is no {name} column"
        for name in missing
    ]
    lines = [
        f"{'; '.join(causes)}. The columns found are {listed(filter(None, header))}."
        + (_column_advice(grid, top, fields, missing) if nearest is long_layout.LAYOUT else ""),
        "The first rows, as they were seen:",
        *(f"    {grid.numbers[index] or ' '}: {_row_text(grid.rows[index])}" for index in shown),
        f"The nearest layout has {nearest.summary}:",
        *(f"    {line}" for line in nearest.example.splitlines()),
    ]
    return findings.refusal(
        "\n".join(lines), grid.row_place(grid.numbers[top]) if grid.numbers[top] else grid.place
    )


def _column_advice(grid: Grid, top: int, fields: Fields, missing: list[str]) -> str:
    """Only if each missing field has a column left that could be it. A header is named only after a trial."""
    header, rows = [*map(trimmed, grid.rows[top])], grid.rows[top + 1 : top + HEADER_ROWS]
    taken = {column for its in fields.candidates(header).values() for column in its}
    spare = {
        cell: {trimmed(row[column]) for row in rows if row[column:]} - DASHES
        for column, cell in enumerate(header)
        if cell and column not in taken and not is_other_data(cell)
    }
    able = {name: [cell for cell, its in spare.items() if _could_be(name, cell, its)] for name in missing}
    if not all(able.values()) or len(set().union(*able.values())) < len(missing) or any(map(is_time, spare)):
        return ""
    if len(times := able.get("duration", [])) == 1:
        able = {name: [cell for cell in its if cell not in times] or its for name, its in able.items()}
        if "per_piece" in meanings_within(times[0]):
            able["per_piece"] = able.pop("duration")
    # Numbers under an unknown word may be anything, so they are never named as the machines.
    numbered = "machine" in able and all(map(is_time, spare[able["machine"][0]]))
    if numbered or any(its[1:] for its in able.values()):
        flags = " ".join(f"--column {name}=HEADER" for name in missing)
    else:
        flags = str(hint := Hint({name: its[0] for name, its in able.items()}))
        if long_layout.LAYOUT.faults_with(hint, [grid], fields, "") != set():
            return ""
    return f" To use {'them' if missing[1:] else 'one'} under another header, add {flags}."


def _could_be(field: str, header: str, cells: set[str]) -> bool:
    meanings, times = meanings_within(header), sum(map(is_time, cells))
    if field == "duration":
        return 2 * times > len(cells) and meanings <= {
            None,
            "duration",
            "per_piece",
            "unit",
            "machine",
            "operation",
        }
    whole = all(cell.isdigit() or not is_time(cell) for cell in cells)
    return (
        bool(cells)
        and whole
        and not (field_of(header) or meanings & {"duration", "per_piece", "description"})
    )


def _row_text(row: Sequence[str]) -> str:
    cells = [
        repr(cell[:_SHOWN_LETTERS])[1:-1] + "..." * (len(cell) > _SHOWN_LETTERS)
        for cell in row[:_SHOWN_CELLS]
    ]
    return " | ".join(cells) + " | ..." * (len(row) > _SHOWN_CELLS)
