"""The clean layout: a row for each machine that can do an operation."""

from collections.abc import Iterator, Sequence

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.layouts.layout import Layout
from tsga.formats.tables.steps.draft import Draft
from tsga.formats.tables.steps.jobs import jobs_of_steps
from tsga.formats.tables.steps.step_rows import rows_of_steps
from tsga.formats.tables.steps.time_columns import drop_false_times
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary import TIME_FIELDS
from tsga.formats.vocabulary.meanings import field_of, last_resort
from tsga.shop.model import Shop
from tsga.shop.ticks import to_text


def _fits(grids: Sequence[Grid], fields: Fields) -> bool:
    return fields.heads(grids[0].rows)


def _read(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
    table = Table(grids[0], fields, findings)
    drop_false_times(table)
    columns, count, spares = table.columns, len(table.rows), _spare_columns(table)
    time = next(columns[name] for name in TIME_FIELDS if name in columns)
    jobs = jobs_of_steps(table)
    draft = Draft(
        table,
        jobs,
        rows_of_steps(table, jobs, spares),
        rows=list(range(count)),
        machines=table.names("machine"),
        machine_columns=[columns["machine"]] * count,
        times=table.cells(time),
        time_columns=[time] * count,
    )
    _fill_from_types(draft)
    if spares:
        draft.roles["other machines"] = spares
        draft.offer([[row, *_spare_entries(draft, row, spares)] for row in range(count)])
    return draft


def _fill_from_types(draft: Draft) -> None:
    """Beside the machines, a column of their types stands in where a row names none."""
    table = draft.table
    for column, header in enumerate(table.header):
        is_of_types = not field_of(header) and (last_resort(header) or (0, ""))[1] == "machine"
        if is_of_types and column not in table.columns.values() and not all(draft.machines):
            draft.roles["machine types"], types = [column], table.names_in(column)
            for row in (row for row, machine in enumerate(draft.machines) if not machine):
                draft.machines[row], draft.machine_columns[row] = types[row], column


def _spare_columns(table: Table) -> list[int]:
    """`Alternative machine`, or an `Alternative` that follows the machine and names others for some rows."""
    columns = table.columns
    found = [c for c, header in enumerate(table.header) if field_of(header) == "spare_machine"]
    found = [column for column in found if column not in columns.values()]
    if columns.get("alternative", -1) > columns["machine"] and "alternative" not in table.fields.given:
        cells, machines = set(table.cells(columns["alternative"])), set(table.cells(columns["machine"]))
        if cells & DASHES and all(len(cell) > 1 and not is_time(cell) for cell in cells - DASHES - machines):
            found.append(columns.pop("alternative"))
    # Under such a header, numbers beside named machines only count them.
    named = not any(map(is_time, set(table.cells(columns["machine"])))) if found else False
    return [c for c in found if not (named and all(map(is_time, set(table.cells(c)) - DASHES)))]


def _spare_entries(draft: Draft, row: int, columns: list[int]) -> list[int]:
    """They take the row's time."""
    names = ((column, draft.table.name_at(row, column)) for column in columns)
    time, time_column = draft.times[row], draft.time_columns[row]
    return [draft.add(row, name, column, time, time_column) for column, name in names if name not in DASHES]


def rows_of_shop(shop: Shop) -> Iterator[tuple[str, str, str, str, str]]:
    for job in shop.jobs:
        for route in job.routes:
            for operation in route.operations:
                for machine, ticks in operation.options:
                    yield job.name, route.name, operation.name, machine, to_text(ticks)


LAYOUT = Layout(
    "long",
    "a row for each step, or for each machine that can do it",
    "job,operation,machine,duration\nShaft,10,Saw,5\nShaft,20,Lathe,12",
    _fits,
    _read,
    resembles=lambda rows: True,
)
