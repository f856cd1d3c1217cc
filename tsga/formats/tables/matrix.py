"""A matrix with a row for each job and a column for each step. It may lack its header and its jobs."""

import re
from dataclasses import replace
from typing import NamedTuple

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, folded, trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.layouts.layout import header_row, route_fields
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.jobs import jobs_of_routes
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary.meanings import field_of

JOB_LABEL = re.compile(r"j(?:ob)?\W*\d+", re.IGNORECASE)


class Matrix(NamedTuple):
    table: Table
    columns: list[int]  # of the steps
    jobs: list[str]  # by row


class Sample(NamedTuple):
    """A matrix's first rows."""

    headers: list[str]  # of the steps, if it has its own
    jobs: list[str]  # if it names them
    cells: list[list[str]]  # the filled ones


def sample_of(grid: Grid, fields: Fields, named_rows: bool) -> Sample:
    first_rows = grid.rows[:HEADER_ROWS]
    grid, top, columns = _shape(replace(grid, rows=first_rows), fields, named_rows)
    headers = [trimmed(grid.rows[top][column]) for column in columns if len(grid.rows) == len(first_rows)]
    jobs, cells = [], []
    for row in grid.rows[top + 1 :]:
        steps = [trimmed(row[column]) for column in columns if column < len(row)]
        if filled := [cell for cell in steps if cell not in DASHES]:
            jobs += [folded(cell) for cell in row[: columns[0]] if cell][:1]
            cells.append(filled)
    return Sample(headers, jobs, cells)


def read_matrix(grid: Grid, fields: Fields, findings: Findings, named_rows: bool) -> Matrix:
    grid, top, columns = _shape(grid, fields, named_rows)
    table = Table(grid, route_fields(fields), findings, top, columns)
    return Matrix(table, columns, jobs_of_routes(table, columns))


def names_its_rows(grid: Grid) -> bool:
    """Whether a row of times starts with a name. Beside names of machines, that cannot be seen."""
    rows = ([cell for cell in map(trimmed, row) if cell not in DASHES] for row in grid.rows[:HEADER_ROWS])
    return any(row[1:] and (JOB_LABEL.fullmatch(row[0]) or is_time(row[1]) > is_time(row[0])) for row in rows)


def _shape(grid: Grid, fields: Fields, named_rows: bool) -> tuple[Grid, int, list[int]]:
    """The grid with a header, the header's row, and the columns of the steps."""
    top = header_row(grid, fields)
    header = [*map(trimmed, grid.rows[top])]
    left = min((c for row in grid.rows[top:] for c, cell in enumerate(row) if cell), default=0)
    if not _is_header(header[left:], named_rows):
        steps = (f"O{number}" for number in range(1, max(map(len, grid.rows)) + 1 - left - named_rows))
        header = [*[""] * left, *["job"] * named_rows, *steps]
        rows, numbers = [*grid.rows[:top], header, *grid.rows[top:]], list(grid.numbers)
        grid = replace(grid, rows=rows, numbers=[*numbers[:top], 0, *numbers[top:]])
    known = {column for found in route_fields(fields).candidates(header).values() for column in found}
    headed = [c for c, cell in enumerate(header) if cell and c not in known and field_of(cell) != "aside"]
    return grid, top, [column for column in headed if column > left or re.search(r"\d", header[left])]


def _is_header(cells: list[str], named_rows: bool) -> bool:
    if not cells or JOB_LABEL.fullmatch(cells[0]):
        return False
    corner = not cells[0] or field_of(cells[0]) in ("job", "product", "route")
    return corner or any(is_step_number(cell) and not is_time(cell) for cell in cells[named_rows:])


def align(machines: Matrix, times: Matrix) -> None:
    """Puts the rows of times in the order of the rows of machines: by job, or else as they stand."""
    by_job = all("job" in matrix.table.columns for matrix in (machines, times))
    rows, time_rows = _rows_by_key(machines, by_job), _rows_by_key(times, by_job)
    for matrix, own, other, theirs in (
        (machines, rows, times, time_rows),
        (times, time_rows, machines, rows),
    ):
        for row in (row for key, row in own.items() if key not in theirs):
            cause = (
                f"job {quoted(matrix.jobs[row])} has no row in {other.table.grid.place or 'the other matrix'}"
            )
            matrix.table.error(row, matrix.table.columns.get("job", 0), cause)
    table = times.table
    table.findings.raise_errors()
    table.rows = [table.rows[time_rows[key]] for key in rows]
    table.numbers = [table.numbers[time_rows[key]] for key in rows]


def _rows_by_key(matrix: Matrix, by_job: bool) -> dict[object, int]:
    rows: dict[object, int] = {}
    for row, (job, route) in enumerate(zip(matrix.jobs, matrix.table.names("route"), strict=True)):
        if rows.setdefault((folded(job), folded(route)) if by_job else row, row) != row:
            matrix.table.error(row, matrix.table.columns["job"], f"job {quoted(job)} has two rows")
    return rows
