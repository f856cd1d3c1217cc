"""What should have happened by now."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from tsga.board.data.tables import Row, Tables, moment_text, records_in, with_added
from tsga.board.editing.progress import StepName, history_test, name_of, step_in
from tsga.formats.plant_writing.sheet import amount_cell
from tsga.shop.model import Operation, Shop
from tsga.shop.placing import bookings_of, earlier_placements
from tsga.shop.situation import Placement

State = Literal["done", "running", "not begun", "next"]


@dataclass(frozen=True)
class DueStep:
    job: str
    operation: str
    lot: str
    machine: str
    state: State  # by the plan, as far as downtime and the reports allow. `next` is not due yet
    start: str
    end: str
    row: dict[str, str]  # of the progress table, which says that it went so
    reported: dict[str, str] | None  # today's row, if it has one


def steps_due(shop: Shop, tables: Tables, planned_shop: Shop, planned: Tables) -> list[DueStep]:
    """By machine and start. What had ended when the plan was made is left out."""
    then, is_history = planned_shop.plant.timescale, history_test(planned)
    over = {
        (step.job, step.operation, moment_text(step.start, then))
        for step in bookings_of(planned_shop, planned_shop.situation.done)
    }
    pins = {name_of(step.job, step.operation) for step in bookings_of(shop, shop.situation.pinned)}
    news: defaultdict[StepName, list[Row]] = defaultdict(list)
    for row in records_in(tables, "progress"):
        if not is_history(row):
            news[step_in(row)].append(row)
    steps, writer = [], _RowWriter(shop)
    for state, step in sorted(_expected(shop), key=lambda its: (its[1].machine, its[1].start)):
        job, operation = writer.jobs[step.job], writer.operation(step)
        start, end = (moment_text(moment, shop.plant.timescale) for moment in (step.start, step.end))
        if (job.name, operation.name, start) in over:
            continue
        name = name_of(job.name, operation.name)
        reported = dict(news[name].pop(0)) if news[name] and name not in pins else None
        lot = f"{amount_cell(operation.pieces or job.quantity):f} × {job.product}" if job.product else ""
        row = writer.row(state, step)
        steps.append(DueStep(job.name, operation.name, lot, step.machine, state, start, end, row, reported))
    return steps


def with_history(tables: Tables, shop: Shop) -> Tables:
    """With a row for each begun step that only the plan knows of, so that the tables stand alone."""
    reported, writer = set(map(step_in, records_in(tables, "progress"))), _RowWriter(shop)
    rows = (writer.row(state, step) for state, step in _begun(shop))
    missing = [row for row in rows if step_in(row) not in reported]
    return with_added(tables, "progress", missing) if missing else tables


def _begun(shop: Shop) -> Iterator[tuple[State, Placement]]:
    yield from (("done", step) for step in shop.situation.done)
    yield from (("running", step) for step in shop.situation.running)


def _expected(shop: Shop) -> Iterator[tuple[State, Placement]]:
    yield from _begun(shop)
    begun, machines = {step[:3] for _, step in _begun(shop)}, set[str]()
    routes = {job: route for job, route, _ in begun}
    for step in sorted(earlier_placements(shop), key=lambda step: step.start):
        if step[:3] in begun or routes.get(step.job, step.route) != step.route:
            continue
        if step.start < shop.situation.now:
            yield "not begun", step
        elif step.machine not in machines:
            machines.add(step.machine)
            yield "next", step


class _RowWriter:
    def __init__(self, shop: Shop) -> None:
        self.jobs, self._timescale = {job.name: job for job in shop.jobs}, shop.plant.timescale
        self._known = {(row.job, row.operation, row.start): row for row in shop.situation.known}

    def operation(self, step: Placement) -> Operation:
        return self.jobs[step.job].route_named(step.route).operations[step.place]

    def row(self, state: State, step: Placement) -> dict[str, str]:
        operation, timescale = self.operation(step), self._timescale
        row = {"job": step.job, "operation": operation.name}
        if state not in ("done", "running"):
            return row | {"done": "no"}
        row |= {"route": step.route, "machine": step.machine, "start": moment_text(step.start, timescale)}
        row |= {field: name for field in ("operator", "tool") if (name := getattr(step, field))}
        if state == "done":
            row["end"] = moment_text(step.end, timescale)
        if known := self._known.get((step.job, operation.name, step.start)):
            if state == "running" and known.left is not None:
                row["left"] = timescale.text(known.left)
            if known.scrap:
                row["scrap"] = f"{amount_cell(known.scrap):f}"
        return row
