"""The clean layout: a row for each machine that can do an operation."""

from collections.abc import Iterator, Sequence

from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.layouts.layout import Layout
from tsga.formats.tables.steps.draft import Draft
from tsga.formats.tables.steps.jobs import jobs_of_steps
from tsga.formats.tables.steps.step_rows import rows_of_steps
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary import TIME_FIELDS
from tsga.shop.model import Shop
from tsga.shop.ticks import to_text


def _fits(grids: Sequence[Grid], fields: Fields) -> bool:
    return fields.heads(grids[0].rows)


def _read(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
    table = Table(grids[0], fields, findings)
    columns, count = table.columns, len(table.rows)
    time = next(columns[name] for name in TIME_FIELDS if name in columns)
    jobs = jobs_of_steps(table)
    return Draft(
        table,
        jobs,
        rows_of_steps(table, jobs),
        rows=list(range(count)),
        machines=table.names("machine"),
        machine_columns=[columns["machine"]] * count,
        times=table.cells(time),
        time_columns=[time] * count,
    )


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
