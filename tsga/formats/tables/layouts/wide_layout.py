"""The paper's layout: a row for each route, with a (machine,duration) cell for each operation."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from tsga.formats.cells.names import DASHES, fault_in, folded, trimmed
from tsga.formats.cells.routes import timed_steps
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.layouts.layout import Layout, add_routes, route_fields
from tsga.formats.tables.step_order import is_step_number, step_order
from tsga.formats.tables.steps.draft import Draft, Step
from tsga.formats.tables.steps.jobs import jobs_of_routes
from tsga.formats.tables.table import Table

_HALF_WIDTH = str.maketrans("（）［］[]，；、", "()()(),;,")
_PAIR = re.compile(r"\(((?:[^();]|\([^()]*\))++(?=;)|(?:[^(),]|\([^()]*\))++)[,;]([^()]*)\)")
_BETWEEN_PAIRS = re.compile(r"(?:[\s,;/|]|or|或)*")


def _fits(grids: Sequence[Grid], fields: Fields) -> bool:
    rows = rejoined(replace(grids[0], rows=grids[0].rows[:HEADER_ROWS])).rows
    if len(rows) == 1:
        return sum(map(is_step_number, rows[0])) > 1
    cells = [cell for row in rows for cell in row]
    numbered = any(sum(is_step_number(cell) and not cell.isdigit() for cell in row) > 1 for row in rows)
    return any(map(_holds_step, cells)) or (numbered and any(map(timed_steps, cells)))


def _read(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
    table = Table(rejoined(grids[0]), replace(route_fields(fields), required=("job",)), findings)
    _take_second_header(table)
    columns = _step_columns(table)
    draft = Draft(table, jobs_of_routes(table, columns), roles={"steps": columns})
    headers = [table.header[column] for column in columns]
    named = all(headers) and len(set(map(folded, headers))) == len(headers)
    steps: list[list[Step]] = [[] for _ in table.rows]
    for index, row in enumerate(table.rows):
        for column in columns:
            cell = row[column]
            if fault := _fault(cell):
                table.error(index, column, f"{quoted(cell)} {fault}")
            if fault or _pairs(cell):
                entries = [draft.add(index, machine, column, time, column) for machine, time in _pairs(cell)]
                steps[index].append((table.header[column] if named else str(len(steps[index]) + 1), entries))
    add_routes(draft, steps, rows_are_routes=True)
    return draft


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


@lru_cache(maxsize=65536)
def _pairs(cell: str) -> list[tuple[str, str]]:
    """A cell's alternatives, or none if it holds anything else."""
    text = trimmed(cell).translate(_HALF_WIDTH)
    if not text.startswith("("):
        return [option for step in timed_steps(cell) for option in step]
    if not _BETWEEN_PAIRS.fullmatch(_PAIR.sub("", text)):
        return []
    return [(trimmed(machine), trimmed(duration)) for machine, duration in _PAIR.findall(text)]


@lru_cache(maxsize=65536)
def _fault(cell: str) -> str | None:
    machines = [folded(machine) for machine, _ in _pairs(cell)]
    if not machines and trimmed(cell) in DASHES:
        return None
    if not machines or not all(name and not fault_in(name) for name in machines):
        return "is not a (machine,duration) pair"
    return "names a machine twice" if len(set(machines)) < len(machines) else None


def _holds_step(cell: str) -> bool:
    """In brackets. Other spellings, such as `Saw:4`, are steps only under a step's number."""
    return trimmed(cell).startswith(tuple("(（[［")) and any(
        duration.lstrip("-.")[:1].isdigit() for _, duration in _pairs(cell)
    )


def _take_second_header(table: Table) -> None:
    """'Operations' often spans a second row of O1, O2 and so on."""
    row = [trimmed(cell) for cell in table.rows[0]]
    if (
        len(table.rows) > 1
        and not row[min(table.columns.values())]
        and all(map(is_step_number, filter(None, row)))
    ):
        table.header = [below or above for above, below in zip(table.header, row, strict=True)]
        del table.rows[0], table.numbers[0]
        table.skipped["a second header"] += 1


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


LAYOUT = Layout(
    "wide",
    "a row for each route, with a (machine,duration) cell for each step",
    'job,O1,O2\nShaft,"(Saw,5)","(Lathe,12)"\nPin,"(Lathe,3)","(Saw,2)"',
    _fits,
    _read,
    resembles=lambda rows: any(sum(cell.startswith(("(", "（")) for cell in row) > 1 for row in rows),
)
