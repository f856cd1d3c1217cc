"""A sheet of machines beside a sheet of times, each with a row for each job and a column for each step."""

import re
from collections.abc import Sequence

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, folded, trimmed
from tsga.formats.cells.numbers import count_up
from tsga.formats.cells.units import unit_of_header
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.layouts.evidence import is_other_data
from tsga.formats.tables.layouts.layout import Layout, add_routes
from tsga.formats.tables.matrix import Sample, align, names_its_rows, read_matrix, sample_of
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.draft import Draft, Step
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary.meanings import field_of, matrix_kind

_COMPARED_ROWS = 10


def _fits(grids: Sequence[Grid], fields: Fields) -> bool:
    """The machines come first. The sheets' names tell which is which, or else their cells."""
    if any(fields.heads(grid.rows) for grid in grids):
        return False
    samples = [sample_of(grid, fields, names_its_rows(grids[1])) for grid in grids]
    machines, times = (sample.cells[:_COMPARED_ROWS] for sample in samples)
    cells = [cell for row in times for cell in row]
    if not cells or not machines or 2 * sum(map(is_time, cells)) < len(cells):
        return False
    named = [matrix_kind(grid.title) for grid in grids]
    widths = [sorted(map(len, rows)) for rows in (machines, times)]
    if widths[0][-1] < 2 or named[0] == "duration" or named[1] == "machine":
        return False
    if any(is_other_data(grid.title) for grid in grids) or not _are_matrices(
        samples[0], samples[1], all(named)
    ):
        return False
    if all(named):
        return widths[0][-1] == widths[1][-1] or len(machines) == len(times)
    return widths[0] == widths[1] and _are_machines(machines) and (any(named) or not _are_machines(times))


def _are_matrices(machines: Sample, times: Sample, titled: bool) -> bool:
    """Both have a row for each job and a column for each step. Two tables of records have neither."""
    used = {cell for row in machines.cells for cell in row}
    if any(map(is_other_data, (*machines.headers, *times.headers))) or not all(
        cell.isdigit() for cell in used if is_time(cell)
    ):
        return False
    if machines.jobs and times.jobs:
        if not _list_same_jobs(machines, times, used):
            return False
    elif len(machines.cells) != len(times.cells) and not titled:
        return False
    if not times.headers and not all(map(is_time, times.cells[0])):
        return False
    # Steps that are named in words need the same words in both, and the sheets' names.
    if titled and machines.headers == times.headers and not any(map(field_of, machines.headers)):
        return True
    by_machine = not set(map(_number, used)).isdisjoint(map(_number, times.headers))
    return _number_steps(machines.headers) and (by_machine or _number_steps(times.headers))


def _list_same_jobs(machines: Sample, times: Sample, used: set[str]) -> bool:
    """Machines are no jobs, and a grid of changeovers has the same names down its side as along its top."""
    jobs, timed = set(machines.jobs), set(times.jobs)
    names = {folded(name) for name in (*used, *times.headers) if not is_time(name)}
    # Without a header, the first row must be a job's too.
    shared = 2 * len(jobs & timed) >= min(len(jobs), len(timed)) and (
        machines.headers or machines.jobs[0] in timed
    )
    # Long lists in different orders need not share their first rows.
    return not timed <= names and bool(shared or 2 * len(timed) > HEADER_ROWS)


def _number_steps(headers: list[str]) -> bool:
    """`O1`, `Machine 1` or `Time 1`, and so on. A matrix may also have no header."""
    words = {re.sub(r"[\d\W_]+", " ", header).strip() for header in headers}
    known = all(len(word) < 3 or matrix_kind(word) or field_of(word) == "operation" for word in words)
    return all(map(is_step_number, headers)) or (len(words) == 1 and known)


def _read(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
    matrices = [read_matrix(grid, fields, findings, names_its_rows(grids[1])) for grid in grids]
    align(*matrices)
    (table, columns, jobs), (times, time_columns, _) = matrices
    times.warn_of_unused(time_columns)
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


def _are_machines(rows: list[list[str]]) -> bool:
    """Names, or numbers that run from 0 or 1 with none twice in a row."""
    cells = {cell for row in rows for cell in row}
    if not all(map(is_time, cells)):
        return 2 * sum(map(is_time, cells)) < len(cells)
    return count_up(cells) and all(len(set(row)) == len(row) for row in rows)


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
