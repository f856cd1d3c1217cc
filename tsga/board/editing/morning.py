"""What should have happened by now."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from tsga.board.data.tables import Row, Tables, moment_text, records_in, with_records
from tsga.board.editing.progress import StepName, history_test, name_of, step_in
from tsga.formats.plant_writing.sheet import amount_cell
from tsga.shop.model import Shop
from tsga.shop.placing import bookings_of, earlier_placements
from tsga.shop.situation import Progress
from tsga.shop.timescale import Timescale

State = Literal["done", "running", "not begun", "next"]


@dataclass(frozen=True)
class DueStep:
    job: str
    operation: str
    lot: str
    machine: str
    state: State  # by the plan, as far as downtime and the reports allow. `next` is not due yet
    start: str
    row: dict[str, str]  # of the progress table, which says that it went so
    reported: dict[str, str] | None  # today's row, if it has one


def steps_due(shop: Shop, tables: Tables, planned_shop: Shop, planned: Tables) -> list[DueStep]:
    """By machine and start. What had ended when the plan was made is left out."""
    then, is_history = planned_shop.plant.timescale, history_test(planned)
    ended = (_cells(said, then) for said in planned_shop.situation.known if said.has_ended)
    over = {(*step_in(row), row["start"]) for row in ended}
    pins = {name_of(step.job, step.operation) for step in bookings_of(shop, shop.situation.pinned)}
    news: defaultdict[StepName, list[Row]] = defaultdict(list)
    for row in records_in(tables, "progress"):
        if not is_history(row) and (step_in(row) not in pins or "end" in row):
            news[step_in(row)].append(row)
    steps, jobs = [], {job.name: job for job in shop.jobs}
    for state, said in sorted(_expected(shop), key=lambda its: its[1].start or 0):
        row, job = _cells(said, shop.plant.timescale), jobs[said.job]
        if (*step_in(row), start := row["start"]) in over:
            continue
        if state in ("not begun", "next"):
            row = {"job": said.job, "operation": said.operation, "done": "no"}
        reported = dict(news[step_in(row)].pop(0)) if news[step_in(row)] else None
        lot = f"{amount_cell(job.quantity):f} × {job.product}" if job.product else ""
        steps.append(DueStep(said.job, said.operation, lot, said.machine or "", state, start, row, reported))
    return sorted(steps, key=lambda step: step.machine)


def with_history(tables: Tables, shop: Shop) -> Tables:
    """With all that the plan knows of each step, so that the tables stand alone."""
    rows = [_cells(said, shop.plant.timescale) for said in shop.situation.known]
    return with_records(tables, "progress", rows) if rows else tables


def _expected(shop: Shop) -> Iterator[tuple[State, Progress]]:
    situation, machines = shop.situation, set[str]()
    yield from (
        ("done" if said.has_ended else "running", said) for said in situation.known if not said.was_pin
    )
    begun = {step[:3] for step in (*situation.done, *situation.running)}
    routes = {job: route for job, route, _ in begun}
    ahead = [
        step
        for step in earlier_placements(shop)
        if step[:3] not in begun and routes.get(step.job, step.route) == step.route
    ]
    for step in sorted(bookings_of(shop, ahead), key=lambda step: step.start):
        if step.start < situation.now:
            yield "not begun", Progress.of(step, ended=False)
        elif step.machine not in machines:
            machines.add(step.machine)
            yield "next", Progress.of(step, ended=False)


def _cells(said: Progress, timescale: Timescale) -> dict[str, str]:
    names = {
        name: getattr(said, name) for name in ("job", "route", "operation", "machine", "operator", "tool")
    }
    moments = {"start": said.start, "end": said.end}
    amounts = {"pieces": said.pieces, "scrap": said.scrap or None}
    cells = {name: text for name, text in names.items() if text}
    cells |= {name: moment_text(at, timescale) for name, at in moments.items() if isinstance(at, int)}
    cells |= {name: f"{amount_cell(count):f}" for name, count in amounts.items() if count is not None}
    if said.pieces_left is not None:
        cells["left"] = f"{amount_cell(said.pieces_left):f} pieces"
    elif said.left is not None:
        cells["left"] = timescale.text(said.left)
    return cells | ({"done": "x"} if said.done else {})
