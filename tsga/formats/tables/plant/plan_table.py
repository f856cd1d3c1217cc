"""The `plan` table: a setting a row, or a row of names above a row of values."""

from collections.abc import Callable
from typing import Any, NamedTuple

from tsga.formats.cells.moments import argument_text, is_blank, is_date
from tsga.formats.cells.names import trimmed
from tsga.formats.cells.units import unit_named
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.vocabulary import bare, words_in
from tsga.shop.plant import OBJECTIVES

_NAMES = ("start", "now", "unit", "objective")
_SETTINGS = {word: name for name in _NAMES for word in words_in("settings", name)}
_NAME_HEADERS, _VALUE_HEADERS = words_in("plan", "setting"), words_in("plan", "value")
_OBJECTIVES = {bare(name): name for name in OBJECTIVES} | {"maximumtardiness": "max-tardiness"}

# Each gives something false for text that is no such value.
READERS: dict[str, Callable[[str], Any]] = {
    "start": is_date,
    "now": is_date,
    "unit": unit_named,
    "objective": lambda text: _OBJECTIVES.get(bare(text)),
}


class Entry(NamedTuple):
    text: str
    place: str


def holds_settings(grid: Grid) -> bool:
    """A sheet called Plan is often a schedule, or prose. Without the header, most rows must be settings."""
    pairs = [(bare(name.text), value.text) for name, value in _pairs(grid)]
    sound = sum(bool(READERS[_SETTINGS[name]](text)) for name, text in pairs if name in _SETTINGS)
    has_header = any(name in _NAME_HEADERS and bare(text) in _VALUE_HEADERS for name, text in pairs)
    return has_header or 2 * sound >= max(1, len(pairs) - 2)


def plan_entries(grid: Grid, findings: Findings) -> dict[str, Entry]:
    """By setting, those that are filled in."""
    entries: dict[str, Entry] = {}
    for (typed, typed_at), (cell, place) in _pairs(grid):
        if is_blank(cell) or not bare(typed) or bare(typed) in _NAME_HEADERS:
            continue
        name, text = _SETTINGS.get(bare(typed)), argument_text(cell)
        if name is None:
            names = KnownNames("setting", _NAMES)
            note = findings.error if names.slip_for(typed) else findings.leave_out
            note(typed_at, names.cause(typed))
        elif entries.setdefault(name, Entry(text, f"{place}, {name}")).text != text:
            findings.error(place, f"{name} is set twice: it is also {quoted(entries[name].text)}")
    about = {"source": grid.title, "rows": len(entries), "columns": {}}
    findings.facts.setdefault("tables", {})["plan"] = about
    return entries


def _pairs(grid: Grid) -> list[tuple[Entry, Entry]]:
    """Each cell that may name a setting, and the cell of its value."""

    def cell(row: int, column: int) -> Entry:
        text = trimmed("".join(grid.rows[row][column : column + 1]))
        return Entry(text, grid.cell_place(grid.numbers[row], column))

    words = {
        (row, column): bare(text)
        for row, cells in enumerate(grid.rows)
        for column, text in enumerate(cells)
        if trimmed(text)
    }
    rows = sorted({row for row, _ in words})
    top = [column for row, column in words if row == rows[0]]
    if len(rows) == 2 and all(words[rows[0], column] in _SETTINGS for column in top):
        return [(cell(rows[0], column), cell(rows[1], column)) for column in top]
    left = next((column for (_, column), word in words.items() if word in _SETTINGS), min(top, default=0))
    headed = (column for (_, column), word in words.items() if word in _VALUE_HEADERS and column != left)
    right = next(headed, left + 1)
    return [(cell(row, left), cell(row, right)) for row in rows if (row, left) in words]
