"""A whole route in one cell, or its machines in one cell and its times in another."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, are_alike, error_in, trimmed
from tsga.formats.cells.routes import machine_sequence, time_sequence, timed_steps
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.layouts.layout import Layout, draft_of_rows, header_row
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.draft import Draft, Step
from tsga.formats.vocabulary.meanings import field_of

_OF_ROUTES = ("machine", "route", "sequence", "operation", None)  # what may head them, the likeliest first


class _Found(NamedTuple):
    top: int
    route: int
    times: int | None = None


def _fits(grids: Sequence[Grid], fields: Fields) -> bool:
    return _find(replace(grids[0], rows=grids[0].rows[:HEADER_ROWS]), fields) is not None


def _read(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
    found = _find(replace(grids[0], rows=grids[0].rows[:HEADER_ROWS]), fields)
    assert found is not None
    grid = _whole_cells(grids[0], found.top)
    taken = [column for column in found[1:] if column is not None]
    draft = draft_of_rows(grid, fields, findings, found.top, taken, partial(_steps, found=found))
    draft.roles["steps"] = taken
    return draft


def _steps(draft: Draft, row: int, found: _Found) -> list[Step]:
    table, time_column = draft.table, found.route if found.times is None else found.times
    cell = trimmed(table.rows[row][found.route])
    if found.times is None:
        steps, fault = timed_steps(cell), "is not a route such as 'Saw[4] -> Drill[3]'"
    else:
        machines = machine_sequence(cell)
        times = time_sequence(table.rows[row][found.times], len(machines))
        steps = [[pair] for pair in zip(machines, times, strict=True)] if len(machines) == len(times) else []
        fault = f"lists {len(machines)} machines, and {table.heading(found.times)} lists {len(times)} times"
    if cell not in DASHES and (not steps or error_in(cell)):
        table.error(row, found.route, f"{quoted(cell)} {error_in(cell) or fault}")
        return [("1", [])]
    return [
        (str(number), [draft.add(row, machine, found.route, time, time_column) for machine, time in options])
        for number, options in enumerate(steps, 1)
    ]


def _find(grid: Grid, fields: Fields) -> _Found | None:
    top = header_row(grid, fields)
    if len(grid.rows) < top + 2 or timed_steps("".join(grid.rows[top][-1:])):
        return None
    header, *rows = _whole_cells(grid, top).rows[top:]
    rows = [row for row in rows if len(row) >= len(header) and sum(map(bool, row)) > 1]
    columns = [[row[column] for row in rows] for column in range(len(header))]
    steps = [
        c for c, cells in enumerate(columns) if any(map(timed_steps, cells)) or is_step_number(header[c])
    ]
    if len(steps) == 1 and not is_step_number(header[steps[0]]) and not fields.heads(grid.rows):
        routes = [timed_steps(cell) for cell in columns[steps[0]] if cell]
        # Names such as `Lathe (2)` are no routes.
        evident = any(sum(map(len, route)) > 1 for route in routes) or field_of(header[steps[0]]) == "route"
        return _Found(top, steps[0]) if evident and _mostly(routes) else None
    meanings = [field_of(cell) for cell in header]
    if "duration" not in meanings:
        return None
    times = meanings.index("duration")
    for column in (c for name in _OF_ROUTES for c, meaning in enumerate(meanings) if meaning == name and c):
        # Beside a step's number, lists are its alternatives, which the long layout reads.
        is_step = any(
            meaning in ("operation", "sequence") for c, meaning in enumerate(meanings) if c != column
        )
        if not is_step and _are_sequences(columns[column], columns[times]):
            return _Found(top, column, times)
    return None


def _are_sequences(machines: list[str], times: list[str]) -> bool:
    routes = [machine_sequence(cell) for cell in machines]
    agree = [
        len(route) == len(time_sequence(cell, len(route))) for route, cell in zip(routes, times, strict=True)
    ]
    # Beside `Saw, large`, the cell `4,5` is one time.
    names = [name for route in set(map(tuple, routes)) for name in route]
    evident = all(agree) and (len(set(names)) < len(names) or are_alike(names))
    several = any(
        route[1:] and (evident or not is_time(cell)) for route, cell in zip(routes, times, strict=True)
    )
    return several and _mostly(agree)


def _mostly(results: Sequence[object]) -> bool:
    return 2 * sum(map(bool, results)) >= len(results) > 0


def _whole_cells(grid: Grid, top: int) -> Grid:
    """Typed without quotes in the last column, a route falls into several cells at its commas."""
    last = len(grid.rows[top]) - 1
    if not grid.separator or last < 1 or not trimmed(grid.rows[top][last]):
        return grid
    rows = [
        [*row[:last], grid.separator.join(filter(None, row[last:]))] if len(row) > last + 1 else row
        for row in grid.rows
    ]
    return replace(grid, rows=rows)


LAYOUT = Layout(
    "route in a cell",
    "a row for each job, with its whole route in one cell",
    "job,route\nShaft,Saw[5] -> Lathe[12]\nPin,Lathe[3] -> Saw[2]",
    _fits,
    _read,
    resembles=lambda rows: any(re.search(r"[-= ]>|→", cell) for row in rows for cell in row),
)
