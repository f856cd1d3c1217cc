"""The times of a draft's entries, all in one unit."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from tsga.formats.cells.durations import as_meant, parse_times, units_in, with_unit
from tsga.formats.cells.names import DASHES, trimmed
from tsga.formats.cells.numbers import is_number
from tsga.formats.cells.units import common_unit, is_per_piece, unit_named, unit_of_header
from tsga.formats.findings import and_more, quoted
from tsga.formats.tables.steps.draft import Draft
from tsga.formats.tables.steps.unit_columns import unit_columns_of
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import flag_in, parsed
from tsga.formats.vocabulary import TIME_FIELDS
from tsga.shop.ticks import TICKS_PER_UNIT
from tsga.shop.timescale import UNDATED, Timescale


class Timing(NamedTuple):
    """By entry, in ticks. A negative time is an error that has been reported."""

    timescale: Timescale
    fixed: list[int]  # duration and set-up
    per_piece: list[int | Fraction]  # none if the table has none
    waits: list[int]  # likewise
    setups: list[int]  # likewise. They are in the fixed times

    def of(self, entry: int) -> tuple[int, int | Fraction]:
        return self.fixed[entry], self.per_piece[entry] if self.per_piece else 0


class _Times(NamedTuple):
    """One field's cells, by entry."""

    table: Table
    cells: list[str]
    columns: Sequence[int]
    header: str  # gives the unit of cells that have none


def read_times(draft: Draft, timescale: Timescale) -> Timing:
    """In the plan's unit, or else in the table's own."""
    table, found = draft.table, _time_cells(draft)
    _check_filled(draft, found)
    found = _with_units(draft, found)
    timescale = replace(timescale, unit=timescale.unit or _own_unit(draft, found))
    ticks = {
        name: _parsed(draft, times, timescale, exact=name == "per_piece") for name, times in found.items()
    }
    if "fixed" in table.columns and "per_piece" in ticks:
        _move_fixed_times(draft, ticks)
    fixed = ticks.get("duration") or [0] * len(draft.rows)
    if "setup" in ticks:
        fixed = [-1 if min(pair) < 0 else sum(pair) for pair in zip(fixed, ticks["setup"], strict=True)]
    per_piece = ticks.get("per_piece", [])
    if per_piece and "base_quantity" in table.columns:
        per_piece = _for_one_piece(draft, per_piece)
    return Timing(timescale, fixed, per_piece, ticks.get("wait", []), ticks.get("setup", []))


def _time_cells(draft: Draft) -> dict[str, _Times]:
    table, columns = draft.table, draft.table.columns
    found = {}
    for name in TIME_FIELDS:
        if name in columns and columns[name] != draft.time_columns[0]:
            cells = [table.rows[row][columns[name]] for row in draft.rows]
            found[name] = _Times(table, cells, [columns[name]] * len(cells), "")
    # The entries' own times are those of the first column of times that the table has.
    own = next((name for name in TIME_FIELDS if columns.get(name) == draft.time_columns[0]), "duration")
    by_piece = columns.keys() & {"base_quantity", "fixed"} or is_per_piece(
        (draft.time_table or table).header[draft.time_columns[0]]
    )
    is_as_given = "duration" in table.fields.given and not columns.keys() & {"base_quantity", "fixed"}
    if own == "duration" and by_piece and "per_piece" not in found and not is_as_given:
        if own in columns:
            columns["per_piece"] = columns.pop(own)
        own = "per_piece"
    return {own: _Times(draft.time_table or table, draft.times, draft.time_columns, "")} | found


def _check_filled(draft: Draft, found: dict[str, _Times]) -> None:
    """One of the duration, the set-up and the time for a piece must be there. A blank among the rest is 0."""
    working = [times for name, times in found.items() if name != "wait"]
    for name, times in list(found.items()):
        if name == "wait" or len(working) > 1:
            cells = ["0" if trimmed(cell) in DASHES else cell for cell in times.cells]
            found[name] = times._replace(cells=cells)
    if len(working) > 1:
        for entry, cells_of_entry in enumerate(zip(*(times.cells for times in working), strict=True)):
            if all(trimmed(cell) in DASHES for cell in cells_of_entry):
                working[0].table.error(draft.rows[entry], working[0].columns[entry], "is blank")


def _with_units(draft: Draft, found: dict[str, _Times]) -> dict[str, _Times]:
    """A number takes its unit from a unit column, or else from its header."""
    own = {name: times.columns[0] for name, times in found.items() if times.table is draft.table}
    unit_columns, result = unit_columns_of(draft.table, own), {}
    for name, times in found.items():
        headers = {column: times.table.header[column] for column in set(times.columns)}
        if name not in unit_columns and len(set(map(unit_of_header, headers.values()))) == 1:
            result[name] = times._replace(header=headers[times.columns[0]])
            continue
        cells = []
        for row, cell, column in zip(draft.rows, times.cells, times.columns, strict=True):
            word = trimmed(draft.table.rows[row][unit_columns[name]]) if name in unit_columns else ""
            unit = unit_named(word) or unit_of_header(headers[column])
            if word not in DASHES and not unit_named(word) and cell.strip("0., "):
                draft.table.error(row, unit_columns[name], f"{quoted(word)} is not a unit of time")
                unit = "minutes"
            cells.append(with_unit(cell, unit) if unit else cell)
        result[name] = times._replace(cells=cells)
    draft.table.columns.pop("unit", None)
    if unit_columns:
        draft.roles["unit"] = sorted(set(unit_columns.values()))
    return result


def _own_unit(draft: Draft, found: dict[str, _Times]) -> str | None:
    units = {name: units_in(times.cells, times.header) for name, times in found.items()}
    named = sorted({unit for its in units.values() for unit in its if unit})
    for name, times in found.items():
        if named and None in units[name]:
            bare = [
                entry
                for entry, cell in enumerate(times.cells)
                if is_number(trimmed(cell)) and cell.strip("0., ")
            ]
            place, order = (
                times.table.locate(draft.rows[bare[0]], times.columns[bare[0]]) if bare else ("", 0)
            )
            cause = (
                f"has no unit, and other times are in {' and '.join(named)}. Write its unit, or add --unit."
            )
            draft.table.findings.error(place + and_more(len(bare)), cause, order)
    return common_unit(named)


def _parsed(draft: Draft, times: _Times, timescale: Timescale, exact: bool) -> list[Any]:
    ticks = parse_times(
        times.cells,
        lambda entry: times.table.locate(draft.rows[entry], times.columns[entry]),
        draft.table.findings,
        separator=times.table.separator,
        header=times.header,
        timescale=timescale,
        exact=exact,
    )
    return as_meant(ticks, timescale)


def _move_fixed_times(draft: Draft, ticks: dict[str, list[Any]]) -> None:
    """In a row that is marked as fixed, the time for a piece is for the whole order."""
    flags, durations = (
        parsed(draft.table, "fixed", flag_in),
        ticks.setdefault("duration", [0] * len(draft.rows)),
    )
    for entry, row in enumerate(draft.rows):
        if flags[row] and min(durations[entry], ticks["per_piece"][entry]) >= 0:
            durations[entry] += round(ticks["per_piece"][entry])
            ticks["per_piece"][entry] = 0


def _for_one_piece(draft: Draft, ticks: list[int | Fraction]) -> list[int | Fraction]:
    """SAP times a base quantity of pieces."""
    table, column = draft.table, draft.table.columns["base_quantity"]
    cells = [table.rows[row][column] or "1" for row in draft.rows]
    bases = _parsed(draft, _Times(table, cells, [column] * len(cells), ""), UNDATED, exact=True)
    for row in sorted({row for row, base in zip(draft.rows, bases, strict=True) if not base}):
        table.error(row, column, "is 0")
    times = (
        Fraction(time * TICKS_PER_UNIT, base) if base > 0 else Fraction(-1)
        for time, base in zip(ticks, bases, strict=True)
    )
    return [time.numerator if time.denominator == 1 else time for time in times]
