"""The paper's layout: a row for each route, with a (machine,duration) cell for each operation."""

import re
from dataclasses import replace
from functools import lru_cache

from tsga.formats.cells.durations import parse_times
from tsga.formats.cells.names import fault_in, folded, trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.labels import job_names, one_spelling
from tsga.formats.tables.step_order import is_step_number, step_order
from tsga.formats.tables.table import Table
from tsga.shop.model import Job, Operation, Option, Route

_HALF_WIDTH = str.maketrans("（）［］[]，；、", "()()(),;,")
_PAIR = re.compile(r"\(((?:[^();]|\([^()]*\))++(?=;)|(?:[^(),]|\([^()]*\))++)[,;]([^()]*)\)")
_BETWEEN_PAIRS = re.compile(r"(?:[\s,;/|]|or|或)*")
_NO_STEP = {"", "-", "--", "–", "—", "——", "－", "/"}


def wide_fields(fields: Fields) -> Fields:
    return replace(fields, names=("job", "route"), required=("job",))


def is_wide(grid: Grid, fields: Fields) -> bool:
    rows = rejoined(replace(grid, rows=grid.rows[:HEADER_ROWS])).rows
    if fields.heads(rows):
        return False
    if len(rows) == 1:
        return sum(map(is_step_number, rows[0])) > 1
    return any(_holds_step(cell) for row in rows for cell in row)


def rejoined(grid: Grid) -> Grid:
    """Typed without quotes, a pair falls into two cells at its comma."""
    rows = []
    for row in grid.rows if grid.separator else ():
        cells: list[str] = []
        for cell in row:
            above = cells[-1] if cells else ""
            if above[:1] in ("(", "（") and above.count("(") + above.count("（") > above.count(
                ")"
            ) + above.count("）"):
                cells[-1] += f"{grid.separator}{cell}"
            else:
                cells.append(cell)
        rows.append(cells)
    return replace(grid, rows=rows) if rows else grid


def read_jobs(table: Table) -> tuple[Job, ...]:
    _take_second_header(table)
    columns = _step_columns(table)
    table.warn_of_unused(columns)
    steps = _steps(table, columns)
    routes: dict[str, dict[str, Route]] = {}
    for index, (job, name) in enumerate(zip(job_names(table), table.names("route"), strict=True)):
        known = routes.setdefault(job, {})
        name = name or str(len(known) + 1)
        if folded(name) in known:
            column = table.columns.get("route", table.columns["job"])
            table.error(index, column, f"job {quoted(job)} already has a route {quoted(name)}")
        if all(trimmed(table.rows[index][column]) in _NO_STEP for column in columns):
            table.error(index, table.columns["job"], "the route has no operations")
        known[folded(name)] = Route(name, tuple(steps[index]))
    return tuple(Job(job, tuple(known.values())) for job, known in routes.items())


@lru_cache(maxsize=65536)
def _pairs(cell: str) -> list[tuple[str, str]]:
    """A cell's alternatives, or none if it holds anything else."""
    text = trimmed(cell).translate(_HALF_WIDTH)
    if not text.startswith("(") or not _BETWEEN_PAIRS.fullmatch(_PAIR.sub("", text)):
        return []
    return [(trimmed(machine), trimmed(duration)) for machine, duration in _PAIR.findall(text)]


@lru_cache(maxsize=65536)
def _fault(cell: str) -> str | None:
    machines = [folded(machine) for machine, _ in _pairs(cell)]
    if not machines and trimmed(cell) in _NO_STEP:
        return None
    if not machines or not all(name and not fault_in(name) for name in machines):
        return "is not a (machine,duration) pair"
    return "names a machine twice" if len(set(machines)) < len(machines) else None


def _holds_step(cell: str) -> bool:
    return any(duration.lstrip("-.")[:1].isdigit() for _, duration in _pairs(cell))


def _take_second_header(table: Table) -> None:
    """'Operations' often spans a second row of O1, O2 and so on."""
    row = [trimmed(cell) for cell in table.rows[0]]
    if len(table.rows) > 1 and not row[table.columns["job"]] and all(map(is_step_number, filter(None, row))):
        table.header = [below or above for above, below in zip(table.header, row, strict=True)]
        del table.rows[0], table.numbers[0]


def _step_columns(table: Table) -> list[int]:
    columns = [
        column
        for column, header in enumerate(table.header)
        if column not in table.columns.values()
        and (is_step_number(header) or any(map(_holds_step, table.cells(column))))
    ]
    headers = tuple(table.header[column] for column in columns)
    if len(set(headers)) == len(headers) and all(map(is_step_number, headers)):
        return [columns[position] for step in step_order(headers).steps for position in step]
    return columns


def _steps(table: Table, columns: list[int]) -> list[list[Operation]]:
    places, machines, durations = [], [], []
    for index, row in enumerate(table.rows):
        for column in columns:
            if fault := _fault(row[column]):
                table.error(index, column, f"{quoted(row[column])} {fault}")
            for machine, duration in _pairs(row[column]):
                places.append((index, column))
                machines.append(machine)
                durations.append(duration)
    machines = one_spelling(machines, lambda pair: table.locate(*places[pair])[0], table.findings)
    ticks = parse_times(
        durations, lambda pair: table.locate(*places[pair]), table.findings, separator=table.grid.separator
    )
    options: dict[tuple[int, int], list[Option]] = {}
    for place, option in zip(places, map(Option, machines, ticks), strict=True):
        options.setdefault(place, []).append(option)
    headers = [table.header[column] for column in columns]
    named = all(headers) and len(set(map(folded, headers))) == len(headers)
    steps: list[list[Operation]] = [[] for _ in table.rows]
    for (index, column), alternatives in options.items():
        name = table.header[column] if named else str(len(steps[index]) + 1)
        steps[index].append(Operation(name, tuple(alternatives)))
    return steps
