"""The clean layout: a row for each machine that can do an operation."""

from collections.abc import Iterator
from itertools import pairwise

from tsga.formats import limits
from tsga.formats.cells.durations import parse_times
from tsga.formats.findings import and_more, quoted
from tsga.formats.tables.labels import column_names, job_names, route_names
from tsga.formats.tables.step_order import step_order
from tsga.formats.tables.table import Table
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.ticks import to_text


def read_jobs(table: Table) -> tuple[Job, ...]:
    table.warn_of_unused()
    jobs = job_names(table)
    rows_of: dict[tuple[str, str], list[int]] = {}
    for index, key in enumerate(zip(jobs, route_names(table, jobs), strict=True)):
        rows_of.setdefault(key, []).append(index)
    names = _operation_names(table, list(rows_of.values()))
    orders = {key: step_order(tuple([names[row] for row in rows])) for key, rows in rows_of.items()}
    count = sum(len(order.steps) for order in orders.values())
    limits.check(table.findings.source, count, limits.OPERATIONS, "operations")
    options = _options(table)
    routes: dict[str, list[Route]] = {}
    for (job, route), rows in rows_of.items():
        operations = [
            Operation(
                names[rows[step[0]]],
                (options[rows[step[0]]],) if len(step) == 1 else _distinct(table, options, rows, step),
            )
            for step in orders[job, route].steps
        ]
        routes.setdefault(job, []).append(Route(route, tuple(operations)))
    if doubtful := [key for key, order in orders.items() if order.doubt]:
        job, route = key = doubtful[0]
        place = table.grid.row_place(table.numbers[rows_of[key][0]]) + and_more(len(doubtful))
        table.findings.warn(place, f"route {quoted(route)} of job {quoted(job)} {orders[key].doubt}")
    return tuple(Job(job, tuple(its_routes)) for job, its_routes in routes.items())


def _operation_names(table: Table, routes: list[list[int]]) -> list[str]:
    """A route that names no operation has a step a row. Elsewhere a blank repeats the name above."""
    names, repeated = table.names("operation"), []
    for rows in [] if all(names) else routes:
        if not any(names[row] for row in rows):
            for number, row in enumerate(rows, 1):
                names[row] = str(number)
            continue
        for above, row in pairwise([-2, *rows]):
            if not names[row] and above == row - 1:
                names[row] = names[above]
                repeated.append(row)
            elif not names[row]:
                table.error(row, table.columns["operation"], "is blank")
    if repeated:
        cause = "is blank, so the row was read as another machine for the operation above"
        table.warn(repeated, table.columns["operation"], cause)
    return names


def _options(table: Table) -> list[Option]:
    machines, column = column_names(table, "machine"), table.columns["duration"]
    for index, machine in enumerate(machines):
        if not machine:
            table.error(index, table.columns["machine"], "is blank")
    ticks = parse_times(
        table.cells(column),
        lambda index: table.locate(index, column),
        table.findings,
        separator=table.grid.separator,
        header=table.header[column],
    )
    return list(map(Option, machines, ticks))


def _distinct(
    table: Table, options: list[Option], rows: list[int], step: tuple[int, ...]
) -> tuple[Option, ...]:
    first_rows: dict[str, int] = {}
    for row in (rows[position] for position in step):
        machine, ticks = options[row]
        first = first_rows.setdefault(machine, row)
        if first == row or not machine or min(ticks, options[first].ticks) < 0:
            continue
        place, other = (
            table.grid.row_place(table.numbers[row]),
            f"{table.grid.row_word} {table.numbers[first]}",
        )
        if ticks == options[first].ticks:
            table.findings.warn(
                place, f"repeats {other}, and counts once. A second step needs its own number."
            )
        else:
            cause = (
                f"machine {quoted(machine)} has two durations for one operation: "
                f"{to_text(options[first].ticks)} on {other}, and {to_text(ticks)} here"
            )
            table.findings.error(place, cause, table.numbers[row])
    return tuple(options[row] for row in first_rows.values())


def rows_of_shop(shop: Shop) -> Iterator[tuple[str, str, str, str, str]]:
    for job in shop.jobs:
        for route in job.routes:
            for operation in route.operations:
                for machine, ticks in operation.options:
                    yield job.name, route.name, operation.name, machine, to_text(ticks)
