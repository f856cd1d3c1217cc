"""A column for each machine. A row is a step and its alternatives, or a job that visits them in turn."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, are_alike, error_in, folded, trimmed
from tsga.formats.cells.units import unit_named, unit_of_header
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.layouts.evidence import are_step_labels, is_other_data, named_as_machines
from tsga.formats.tables.layouts.layout import (
    Layout,
    add_routes,
    header_row,
    route_fields,
    step_fields,
)
from tsga.formats.tables.matrix import JOB_LABEL
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.draft import Draft
from tsga.formats.tables.steps.jobs import jobs_of_routes, jobs_of_steps
from tsga.formats.tables.steps.step_rows import rows_of_steps
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary.layouts import has_word
from tsga.formats.vocabulary.meanings import field_of

_CANNOT = DASHES | {"x", "×", "n/a", "na", "nan", "none", "null", "inf", "∞", "-1", "no"}


class _Found(NamedTuple):
    grid: Grid  # with a header of two rows made one
    top: int
    columns: list[int]
    unproven: list[int]  # those of them that nothing shows to be machines


def _fits(grids: Sequence[Grid], fields: Fields) -> bool:
    return "machine" not in fields.given and _find(grids[0], fields) is not None


def _read(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
    found = _find(grids[0], fields)
    assert found is not None
    grid, top, columns, unproven = found
    table = Table(grid, step_fields(fields), findings, top, columns)
    if unproven:
        headers = [table.header[column] for column in unproven]
        cause = (
            f"nothing shows that the numbers under {listed(headers, 6)} are a machine's times. If they are, "
            f"head each such column like {quoted(f'Machine {headers[0]}')}. If not, remove it."
        )
        raise findings.refusal(cause, table.header_place)
    has_steps = any(field_of(header) in ("operation", "sequence") for header in table.header)
    jobs = jobs_of_steps(table) if has_steps else jobs_of_routes(table, columns)
    if has_steps or len(set(zip(jobs, table.names("route"), strict=True))) < len(jobs):
        draft = Draft(table, jobs, rows_of_steps(table, jobs, columns))
        draft.offer([_entries(draft, row, columns) for row in range(len(jobs))])
    else:
        table = Table(grid, route_fields(fields), findings, top, columns)
        draft = Draft(table, jobs_of_routes(table, columns))
        visits = [_entries(draft, row, columns) for row in range(len(jobs))]
        _check_rows_are_jobs(draft, columns)
        add_routes(draft, [[(str(n), [entry]) for n, entry in enumerate(its, 1)] for its in visits])
        cause = (
            f"each job was read as visiting {listed((table.header[c] for c in columns), 6)} in that order. "
            "If any one of them will do, add an operation column."
        )
        findings.warn(table.header_place, cause)
    draft.roles["machines"] = columns
    return draft


def _check_rows_are_jobs(draft: Draft, columns: list[int]) -> None:
    """With no operation column, a row could as well be one step and its alternatives."""
    table = draft.table
    machines = [_machine(table.header[column]) for column in columns]
    if are_step_labels(draft.jobs):
        sign = f"{listed(draft.jobs, 3)} look like steps"
    elif are_alike([machine for machine in machines if has_word(machine, "machines")], wholly=False):
        sign = "some of the machines are of one kind"
    elif are_alike(machines, wholly=False) and any(
        _is_gap(cell) for c in columns for cell in table.folded_in(c)
    ):
        sign = "some rows have no time for some machines"
    else:
        return
    cause = (
        f"a row could be a job that visits {listed(machines, 6)} in turn, or a step that needs "
        f"one of them: {sign}. Give the table a job column and an operation column, with a row for each step."
    )
    raise table.findings.refusal(cause, table.header_place)


def _entries(draft: Draft, row: int, columns: list[int]) -> list[int]:
    cells, header = draft.table.rows[row], draft.table.header
    able = (column for column in columns if folded(cells[column]) not in _CANNOT)
    return [draft.add(row, _machine(header[column]), column, cells[column], column) for column in able]


def _machine(header: str) -> str:
    """`Saw (min)` is the saw."""
    return re.sub(r"\s*[(\[（][^()]*[)\]）]$", "", header) if unit_of_header(header) else header


def _find(grid: Grid, fields: Fields) -> _Found | None:
    labels = step_fields(fields)
    top = header_row(grid, fields)
    first_header, grid = grid.rows[top], _one_header(grid, top)
    if len(grid.rows) < top + 2:
        return None
    header, known = [*map(trimmed, grid.rows[top])], labels.candidates(grid.rows[top])
    rows = [row for row in grid.rows[top + 1 : top + HEADER_ROWS] if len(row) > 1 and sum(map(bool, row)) > 1]
    labelled = [column for name in ("job", "product", "route") for column in known.get(name, ())]
    # With no header for the jobs, the first column names them. `Assembly` and `Finish` are machines here.
    taken = {*(labelled or [0]), *(column for its in known.values() for column in its)}
    others = [c for c, cell in enumerate(header) if cell and c not in taken and not is_other_data(cell)]
    cells = {column: [folded("".join(row[column : column + 1])) for row in rows] for column in others}
    columns = [column for column in others if _holds_times(cells[column])]
    headers = [header[column] for column in columns]
    if len(columns) < 2 or {"machine", "duration"} & set(map(field_of, header)) or _name_steps(headers):
        return None
    machines = [*map(_machine, headers)]
    sides = {folded(cell) for row in rows for cell in row[:1] if not cell.isdigit()}
    is_from_to = sides == set(map(folded, machines))
    if is_from_to or field_of(grid.title) == "aside" or all(map(JOB_LABEL.fullmatch, machines)):
        return None
    by_step = bool(known.keys() & {"operation", "sequence"})
    spanned = first_header != grid.rows[top] and {"machine", "duration"} & set(map(field_of, first_header))
    if labelled and (spanned or (by_step and _are_staggered([cells[column] for column in columns]))):
        return _Found(grid, top, columns, [])
    named = named_as_machines(machines, by_step)
    # With no header for the jobs, only a series such as `M1`, `M2` shows that the first row is a header.
    headed = labelled or (are_alike(machines, wholly=False) and not (header[0] and is_time(headers[0])))
    if not headed or sum(named) < 2:
        return None
    # Among `Saw` and `Paint` an unknown word is one more station. Beside `M1` and `M2` it stands out.
    worded = [name and has_word(machine, "machines") for name, machine in zip(named, machines, strict=True)]
    unnamed = [column for column, name in zip(columns, named, strict=True) if not name]
    return _Found(grid, top, columns, [] if 2 * sum(worded) > len(worded) else unnamed)


def _is_gap(cell: str) -> bool:
    return cell in _CANNOT or not cell.strip("0.,")


def _are_staggered(columns: list[list[str]]) -> bool:
    """As when steps pick among machines: every row has a time, and no column has one in every row."""
    gaps = [list(map(_is_gap, cells)) for cells in columns]
    return all(map(any, gaps)) and not any(map(all, zip(*gaps, strict=True)))


def _holds_times(cells: list[str]) -> bool:
    """A slip among them must be reported, not hide the column."""
    filled = [cell for cell in cells if cell not in _CANNOT and not error_in(cell.upper())]
    return bool(cells) and 2 * sum(map(is_time, filled)) >= len(filled)


def _name_steps(headers: list[str]) -> bool:
    """`O1` and `Time 1` are no machines."""
    words = (re.sub(r"\d", "", header) for header in headers)
    return all(is_step_number(header) and not header.isdigit() for header in headers) or all(
        field_of(word) in ("duration", "operation") for word in words
    )


def _one_header(grid: Grid, top: int) -> Grid:
    """`Machines` or `Processing time` often spans a second row of the machines' names."""
    if len(grid.rows) < top + 3:
        return grid
    above, below = grid.rows[top], grid.rows[top + 1]
    if not below or trimmed(below[0]) not in ("", trimmed("".join(above[:1]))) or any(map(is_time, below)):
        return grid
    if all(cell in DASHES or unit_named(cell) for cell in map(trimmed, below)):
        return grid
    unit = next(filter(None, map(unit_of_header, above)), None)
    pairs = zip_longest(above, below, fillvalue="")
    header = [f"{name} ({unit})" if unit and name not in ("", over) else name or over for over, name in pairs]
    return replace(grid, rows=[*grid.rows[:top], header, [], *grid.rows[top + 2 :]])


LAYOUT = Layout(
    "machine columns",
    "a row for each step, with a column of times for each machine",
    "job,operation,Saw,Lathe 1,Lathe 2\nShaft,10,5,-,-\nShaft,20,-,12,15",
    _fits,
    _read,
    resembles=lambda rows: any(sum(map(is_time, row)) > 3 for row in rows),
    rank=2,
)
