"""What a machine has still to do, in time order. In a dated plan a step has a row for each of its days."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from tsga.report.plan.days import Days, Task, tasks_of
from tsga.report.plan.plan import Plan, Queue
from tsga.report.plan.steps import DONE, RUNNING
from tsga.report.workbook.sheet import Cell, Sheet
from tsga.report.workbook.times import Times


def work_list(name: str, plan: Plan, queues: list[Queue]) -> Sheet:
    times, days = Times(plan.timescale), Days(plan) if plan.is_dated else None
    lists = [list(_to_do(queue, days, plan.shop.situation.now)) for queue in queues]
    numbers = [number for its_list in lists for number, _ in its_list]
    tasks = [task for its_list in lists for _, task in its_list]
    jobs = [task.step.job for task in tasks]

    columns: dict[str, Sequence[Cell]] = {"machine": [task.step.machine for task in tasks]}
    if days is not None:
        columns["day"] = [days.date(task.day) for task in tasks]
    columns |= {"no.": numbers, "job": [job.name for job in jobs]}
    if plan.has_products:
        columns["product"] = [job.product for job in jobs]
        columns["quantity"] = [
            None if task.is_changeover else float(task.step.job.quantity) for task in tasks
        ]
    moment = times.moment if days is None else times.time_of_day
    columns |= {
        "route": [task.step.route for task in tasks],
        "operation": ["Changeover" if task.is_changeover else task.step.operation.name for task in tasks],
        "start": [moment(task.start) for task in tasks],
        "end": [moment(task.end) for task in tasks],
        "duration": [times.span(task.work) for task in tasks],
    }
    if not plan.shop.is_plain or days is not None:
        columns["note"] = [_note(task) for task in tasks]
    columns["done"] = [None] * len(tasks)  # to tick on paper
    last_rows = list(accumulate((len(its_list) for its_list in lists if its_list), initial=1))
    return Sheet(name, columns, len(queues) > 1 or days is not None, last_rows[1:-1], _styles(tasks))


def _to_do(queue: Queue, days: Days | None, now: int) -> Iterator[tuple[int | None, Task]]:
    """With each step's number. A changeover has none."""
    numbers = {step: n for n, step in enumerate((step for step in queue.steps if step.state != DONE), 1)}
    for task in tasks_of(queue, days):
        step = task.step
        if step.state == DONE or (
            step.state == RUNNING and (task.is_changeover or task.end < min(now, step.end))
        ):
            continue
        yield None if task.is_changeover else numbers[step], task


def _note(task: Task) -> str | None:
    step = task.step
    if task.is_changeover:
        return step.changeover_text
    notes = {
        str(step.state): step.state is not None,
        "continued": task.start > step.start,
        "goes on": task.end < step.end,
        "unbroken": step.operation.unbroken,
    }
    return "; ".join(note for note, applies in notes.items() if applies) or None


def _styles(tasks: list[Task]) -> dict[int, tuple[str, ...]]:
    """Changeovers stand back, and a line parts the days."""
    styles: dict[int, tuple[str, ...]] = {
        at: ("quiet",) for at, task in enumerate(tasks) if task.is_changeover
    }
    for at in range(1, len(tasks)):
        if tasks[at].day != tasks[at - 1].day:
            styles[at] = (*styles.get(at, ()), "first")
    return styles
