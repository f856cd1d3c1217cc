"""Back from jobs to products: times for one piece, and groups in place of their members."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from tsga.formats.plant_writing.sheet import Cell, Row, row_of, span_cell
from tsga.formats.tables.step_order import step_order
from tsga.shop.model import Job, Operation, Route
from tsga.shop.ordering import Groups
from tsga.shop.timescale import Timescale


class _Time(NamedTuple):
    fixed: int
    per_piece: int | Fraction | None
    operator: str | None
    attended: int | None


def routing_rows(job: Job, groups: Groups, timescale: Timescale) -> list[Row]:
    """The job's rows of the routings, but for its name. They are the same for each order of a product."""
    return [
        row_of(
            "routings",
            step,
            timescale,
            route=route.name,
            operation=step.name,
            machine=machine,
            duration=span_cell(fixed, timescale) if per_piece is None else None,
            setup=None if per_piece is None else span_cell(fixed, timescale),
            per_piece=None if per_piece is None else span_cell(per_piece, timescale),
            needs=needs,
            operator=operator,
            attended=None if attended is None else span_cell(attended, timescale),
        )
        for route in job.routes
        for step, needs in zip(route.operations, _needs_cells(route), strict=True)
        for machine, (fixed, per_piece, operator, attended) in _grouped(step, job.quantity, groups)
    ]


def _grouped(step: Operation, quantity: Fraction, groups: Groups) -> Iterator[tuple[str, _Time]]:
    """A group stands for its members where they follow each other, with one time."""
    machines = [option.machine for option in step.options]
    blank: Any = [None] * len(machines)
    by_option = zip(
        step.options, step.per_piece or blank, step.operators or blank, step.attended or blank, strict=True
    )
    times = [
        _Time(option.ticks - round(quantity * (rate or 0)), rate, operator, attended)
        for option, rate, operator, attended in by_option
    ]
    at = 0
    while at < len(machines):
        name, size = machines[at], 1
        for group, members in groups.items():
            span = slice(at, at + len(members))
            if len(members) > size and machines[span] == list(members) and len(set(times[span])) == 1:
                name, size = group, len(members)
        yield name, times[at]
        at += size


def _needs_cells(route: Route) -> list[Cell]:
    """All or none, since numbered steps are sorted before a blank is read as the step before."""
    names = tuple(step.name for step in route.operations)
    order = [row for rows in step_order(names).steps for row in rows]
    if all(step.needs is None for step in route.operations) and order == sorted(order):
        return [None] * len(names)
    return [
        "; ".join(names[needed] for needed in route.needs_of(place)) or "-" for place in range(len(names))
    ]
