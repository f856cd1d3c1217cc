"""A sheet of machines beside a sheet of times, each with a row for each job and a column for each step."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, folded, trimmed
from tsga.formats.cells.units import unit_of_header
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields, field_of, matrix_kind
from tsga.formats.tables.layouts.layout import Layout, add_routes, header_row, route_fields
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.draft import Draft, Step
from tsga.formats.tables.steps.jobs import jobs_of_routes
from tsga.formats.tables.table import Table


def _fits(grids: Sequence[Grid], fields: Fields) -> bool:
    """The machines come first. The sheets' names tell which is which, or else their cells."""
    if not all(len(grid.rows) > 1 and not fields.heads(grid.rows) for grid in grids):
        return False
    machines, times = (
        _body(_headed(replace(grid, rows=grid.rows[:HEADER_ROWS]), fields), fields) for grid in grids
    )
    cells = [cell for row in times for cell in row]
    if not cells or not machines or 2 * sum(map(is_time, cells)) < len(cells):
        return False
    alike = list(map(len, machines)) == list(map(len, times)) and max(map(len, machines)) > 1
    named = [matrix_kind(grid.title) for grid in grids]
    if named == ["machine", "duration"]:
        return alike or min(max(map(len, machines)), max(map(len, times))) > 1
    by_cells = _are_machines(machines) and not _are_machines(times)
    return alike and named[0] != "duration" and named[1] != "machine" and (by_cells or all(named))


def _read(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
    (table, columns, jobs), (times, time_columns, timed_jobs) = (
        _matrix(grid, fields, findings) for grid in grids
    )
    _align(table, jobs, times, timed_jobs)
    draft = Draft(table, jobs, time_table=times, roles={"machines": columns})
    by_machine = _columns_by_machine(table, columns, times, time_columns)
    if unit := unit_of_header(times.grid.title):
        times.header = [f"{header} ({unit})" for header in times.header]
    if len(columns) != len(time_columns) and not by_machine:
        cause = (
            f"has {len(time_columns)} columns of times, and {table.grid.place} has {len(columns)} of machines"
        )
        raise findings.refusal(cause, times.grid.place)
    steps: list[list[Step]] = [[] for _ in jobs]
    for row in range(len(jobs)):
        for place, column in enumerate(columns):
            machine = table.name_at(row, column)
            time_column = by_machine.get(_number(machine)) if by_machine else time_columns[place]
            time = "" if time_column is None else times.rows[row][time_column]
            if machine not in DASHES or trimmed(time) not in (*DASHES, "0"):
                name = table.header[column] if is_step_number(table.header[column]) else str(place + 1)
                steps[row].append((name, [draft.add(row, machine, column, time, time_column or 0)]))
    add_routes(draft, steps)
    return draft


def _matrix(grid: Grid, fields: Fields, findings: Findings) -> tuple[Table, list[int], list[str]]:
    grid = _headed(grid, fields)
    top = header_row(grid, fields)
    columns = _step_columns(grid, top, fields)
    table = Table(grid, route_fields(fields), findings, top, columns)
    return table, [column for column in columns if not table.is_blank(column)], jobs_of_routes(table, columns)


def _headed(grid: Grid, fields: Fields) -> Grid:
    """A matrix with no header gets one."""
    top = header_row(grid, fields)
    row = [cell for cell in map(trimmed, grid.rows[top]) if cell]
    below = [cell for cells in grid.rows[top + 1 : top + 2] for cell in map(trimmed, cells) if cell]
    numbers = list(map(str, range(len(row) + 1)))
    counts_columns = row in (numbers[:-1], numbers[1:]) and len(row) < len(below)
    words = [cell for cell in row if field_of(cell) or (is_step_number(cell) and not is_time(cell))]
    is_data = len(row) <= len(below) and all(map(is_time, row[1:])) == all(map(is_time, below[1:]))
    if (
        counts_columns
        or words
        or not is_data
        or (not trimmed("".join(grid.rows[top][:1])) and len(row) < len(below))
    ):
        return grid
    first = next(column for column, cell in enumerate(grid.rows[top]) if trimmed(cell)) if row else 0
    labelled = bool(row) and bool(
        re.match(r"j(?:ob)?\W*\d", row[0].lower()) or is_time(row[-1]) > is_time(row[0])
    )
    header = (
        [""] * first
        + ["job"] * labelled
        + [f"O{n}" for n in range(1, max(map(len, grid.rows)) + 1 - first - labelled)]
    )
    return replace(grid, rows=[header, *grid.rows[top:]], numbers=[0, *grid.numbers[top:]])


def _step_columns(grid: Grid, top: int, fields: Fields) -> list[int]:
    header = grid.rows[top]
    known = {column for found in route_fields(fields).candidates(header).values() for column in found}
    headed = [
        c for c, cell in enumerate(header) if trimmed(cell) and c not in known and field_of(cell) != "aside"
    ]
    return [column for column in headed if column or re.search(r"\d", header[0])]


def _body(grid: Grid, fields: Fields) -> list[list[str]]:
    top = header_row(grid, fields)
    columns = _step_columns(grid, top, fields)
    rows = ([trimmed(row[column]) for column in columns if column < len(row)] for row in grid.rows[top + 1 :])
    return [filled for row in rows if (filled := [cell for cell in row if cell not in DASHES])][
        : HEADER_ROWS // 2
    ]


def _are_machines(rows: list[list[str]]) -> bool:
    """Names, or numbers that run from 0 or 1 with none twice in a row."""
    cells = {cell for row in rows for cell in row}
    if not all(map(is_time, cells)):
        return 2 * sum(map(is_time, cells)) < len(cells)
    dense = any(cells == {str(number + first) for number in range(len(cells))} for first in (0, 1))
    return dense and all(len(set(row)) == len(row) for row in rows)


def _align(table: Table, jobs: list[str], times: Table, timed_jobs: list[str]) -> None:
    """Puts the rows of times in the order of the rows of machines."""
    if "job" in table.columns and "job" in times.columns:
        keys, timed = (
            [(folded(job), folded(route)) for job, route in zip(its, one.names("route"), strict=True)]
            for one, its in ((table, jobs), (times, timed_jobs))
        )
    else:
        keys, timed = ([(str(row), "") for row in range(len(its))] for its in (jobs, timed_jobs))
    rows = [{key: row for row, key in enumerate(its)} for its in (keys, timed)]
    for one, its, own, other, theirs in (
        (table, keys, rows[0], times, rows[1]),
        (times, timed, rows[1], table, rows[0]),
    ):
        for row, key in enumerate(its):
            if key not in theirs or own[key] != row:
                cause = f"has no row in {other.grid.place}" if key not in theirs else "has two rows"
                one.error(
                    row,
                    one.columns.get("job", 0),
                    f"job {quoted((jobs if one is table else timed_jobs)[row])} {cause}",
                )
    table.findings.raise_errors()
    times.rows, times.numbers = (
        [times.rows[rows[1][key]] for key in keys],
        [times.numbers[rows[1][key]] for key in keys],
    )


def _columns_by_machine(
    table: Table, columns: list[int], times: Table, time_columns: list[int]
) -> dict[str, int]:
    """The times may have a column for each machine, not for each step."""
    headers = [times.header[column] for column in time_columns]
    if headers == [table.header[column] for column in columns] or all(map(is_step_number, headers)):
        return {}
    by_machine = dict(zip(map(_number, headers), time_columns, strict=True))
    used = {
        _number(cell) for column in columns for cell in table.cells(column) if trimmed(cell) not in DASHES
    }
    if used <= by_machine.keys():
        return by_machine
    if used & by_machine.keys():
        cause = f"has a column for each machine, but none for {quoted(min(used - by_machine.keys()))}"
        raise table.findings.refusal(cause, times.grid.place)
    return {}


def _number(machine: str) -> str:
    """`M2`, `Machine 2` and `2` are one."""
    found = re.fullmatch(r"(\D*)(\d+)", folded(machine))
    return (
        found[2]
        if found and (found[1].strip() in ("", "m") or field_of(found[1]) == "machine")
        else folded(machine)
    )


LAYOUT = Layout(
    "two matrices",
    "a sheet of machines beside a sheet of times",
    "sheet Machines:  job,O1,O2        sheet Times:  job,O1,O2\n"
    "                 Shaft,Saw,Lathe                Shaft,5,12\n"
    "                 Pin,Lathe,Saw                  Pin,3,2",
    _fits,
    _read,
    resembles=lambda rows: any(
        sum(is_step_number(c) and not is_time(c) for c in row) > 1 for row in rows[:3]
    ),
    grids=2,
    rank=1,
)
