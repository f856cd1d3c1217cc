"""The `plan` table, and the flags that win over it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from tsga.formats.cells.dates import settled, written_date
from tsga.formats.cells.moments import Moments, argument_text, is_blank, is_date, serial_date
from tsga.formats.cells.names import trimmed
from tsga.formats.cells.units import unit_named
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.vocabulary import bare
from tsga.shop.checks.names import unknown
from tsga.shop.plant import OBJECTIVES
from tsga.shop.timescale import SECONDS_IN

_WORDS = {
    "start": "start planstart startdate starttime begin beginn debut inicio 开始 开始时间",
    "now": "now asof jetzt 现在",
    "unit": "unit units timeunit durationunit einheit zeiteinheit unite unidad 单位 时间单位",
    "objective": "objective goal minimise minimize ziel objectif objetivo 目标",
}
_SETTINGS = {word: setting for setting, words in _WORDS.items() for word in words.split()}
_HEADINGS = {"", "setting", "settings", "name", "key", "parameter", "option"}
_OBJECTIVES = {bare(name): name for name in OBJECTIVES} | {"maximumtardiness": "max-tardiness"}
_READERS: dict[str, Callable[[str], Any]] = {
    "start": is_date,
    "now": is_date,
    "unit": unit_named,
    "objective": lambda text: _OBJECTIVES.get(bare(text)),
}


class Entry(NamedTuple):
    text: str
    place: str


@dataclass(frozen=True)
class Settings:
    """The start and now are still text, since other tables' dates may have to show their order."""

    unit: str | None = None
    objective: str | None = None
    entries: dict[str, Entry] = field(default_factory=dict)
    is_dated_by_table: bool = False

    def start(self, orders: frozenset[str], findings: Findings) -> datetime | None:
        if "start" not in self.entries:
            return None
        text, place = self.entries["start"]
        try:
            if written := written_date(text):
                return settled(written, orders, text)
            advice = ". Format the cell as a date." if serial_date(text, datetime.now()) else ""
            findings.error(place, f"{quoted(text)} is not a date such as 2027-01-04 06:00{advice}")
        except ValueError as fault:
            findings.error(place, str(fault))
        return None

    def now(self, moments: Moments, findings: Findings) -> int | None:
        text, place = self.entries.get("now", Entry("", ""))
        return moments.parse([text], lambda _: (place, 0), findings)[0]


def read_settings(
    grid: Grid | None,
    findings: Findings,
    *,
    start: object = None,
    now: object = None,
    unit: object = None,
    objective: object = None,
) -> Settings:
    written = _entries(grid, findings) if grid else {}
    flags = {"start": start, "now": now, "unit": unit, "objective": objective}
    entries = written | {
        name: Entry(argument_text(value), f"--{name}") for name, value in flags.items() if value is not None
    }
    chosen: dict[str, str | None] = {}
    for name, (text, place) in entries.items():
        if name in ("unit", "objective"):
            chosen[name] = _READERS[name](text)
            if chosen[name] is None:
                findings.error(place, unknown(name, text, SECONDS_IN if name == "unit" else OBJECTIVES))
    return Settings(chosen.get("unit"), chosen.get("objective"), entries, "start" in written)


def holds_settings(grid: Grid) -> bool:
    """A sheet called Plan is often a schedule, or prose. Without the header, most rows must be settings."""
    pairs = [(bare(grid.rows[row][column]), _text_at(grid, *at)) for row, column, at in _pairs(grid)]
    sound = sum(bool(_READERS[_SETTINGS[name]](text)) for name, text in pairs if name in _SETTINGS)
    has_header = any(name in _HEADINGS and bare(text) == "value" for name, text in pairs)
    return has_header or 2 * sound >= max(1, len(pairs) - 2)


def _text_at(grid: Grid, row: int, column: int) -> str:
    return trimmed("".join(grid.rows[row][column : column + 1]))


def _pairs(grid: Grid) -> list[tuple[int, int, tuple[int, int]]]:
    """The row and column of each setting's name, and of its value: beside it, or under a row of names."""
    filled = [
        (row, columns)
        for row, cells in enumerate(grid.rows)
        if (columns := [column for column, cell in enumerate(cells) if trimmed(cell)])
    ]
    if len(filled) == 2:
        (top, columns), (below, _) = filled
        if all(bare(grid.rows[top][column]) in _SETTINGS for column in columns):
            return [(top, column, (below, column)) for column in columns]
    left = next(
        (
            column
            for row, columns in filled
            for column in columns
            if bare(grid.rows[row][column]) in _SETTINGS
        ),
        filled[0][1][0] if filled else 0,
    )
    return [(row, left, (row, left + 1)) for row, columns in filled if left in columns]


def _entries(grid: Grid, findings: Findings) -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for name_row, name_column, (row, column) in _pairs(grid):
        typed = trimmed(grid.rows[name_row][name_column])
        text = _text_at(grid, row, column)
        place, name = grid.cell_place(grid.numbers[row], column), _SETTINGS.get(bare(typed))
        if is_blank(text) or bare(typed) in _HEADINGS:
            continue
        if name is None:
            names = KnownNames("setting", _WORDS)
            note = findings.error if names.slip_for(typed) else findings.warn
            note(grid.cell_place(grid.numbers[name_row], name_column), names.cause(typed))
        elif entries.setdefault(name, Entry(argument_text(text), f"{place}, {name}")).text != argument_text(
            text
        ):
            findings.error(place, f"{name} is set twice: it is also {quoted(entries[name].text)}")
    about = {"source": grid.title, "rows": len(entries), "columns": {}}
    findings.facts.setdefault("tables", {})["plan"] = about
    return entries
