"""The sheets that go to the machines. In a dated plan a step has a row for each of its days."""

from collections.abc import Sequence
from itertools import accumulate

from tsga.report.lateness.reasons import moment
from tsga.report.plan.days import Days, Task
from tsga.report.plan.plan import Plan
from tsga.report.plan.queues import Queue
from tsga.report.plan.steps import RUNNING
from tsga.report.plan.work_lists import READ_BACK, goes_next, state_text, to_do
from tsga.report.workbook.sheet import Cell, Sheet
from tsga.report.workbook.times import Times

TO_WRITE_IN = ("began", "ended", "pieces")


def work_list(name: str, plan: Plan, queues: list[Queue]) -> Sheet:
    days = Days(plan) if plan.is_dated else None
    lists = [to_do(queue, days) for queue in queues]
    tasks = [task for its_list in lists for _, task in its_list]
    columns: dict[str, Sequence[Cell]] = {"machine": [task.step.machine for task in tasks]}
    if days is not None:
        columns["day"] = [days.date(task.day) for task in tasks]
    columns["no."] = [number for its_list in lists for number, _ in its_list]
    columns |= _what(plan, tasks) | _when(plan, tasks)
    columns["next"] = [None if task.is_changeover else goes_next(plan, task.step) for task in tasks]
    if not plan.shop.is_plain or days is not None:
        columns["note"] = [_note(plan, task) for task in tasks]
    actuals = TO_WRITE_IN if plan.has_products else TO_WRITE_IN[:-1]
    columns |= dict.fromkeys(actuals, [None] * len(tasks))
    last_rows = list(accumulate((len(its_list) for its_list in lists if its_list), initial=1))
    filtered = len(queues) > 1 or days is not None
    return Sheet(name, columns, filtered, last_rows[1:-1], _styles(tasks), by_hand=actuals, notice=READ_BACK)


def _what(plan: Plan, tasks: list[Task]) -> dict[str, Sequence[Cell]]:
    times, jobs = Times(plan.timescale), [task.step.job for task in tasks]
    columns: dict[str, Sequence[Cell]] = {"job": [job.name for job in jobs]}
    if plan.has_products:
        columns["product"] = [job.product for job in jobs]
        columns["quantity"] = [None if task.is_changeover else float(task.step.quantity) for task in tasks]
    if plan.has_due_dates:
        columns["due"] = [None if task.is_changeover else times.due(task.step.job.due) for task in tasks]
    if plan.has_routes_to_choose:
        columns["route"] = [task.step.route for task in tasks]
    columns["operation"] = [
        "Changeover" if task.is_changeover else task.step.operation.name for task in tasks
    ]
    for field in plan.shop.plant.helper_fields:
        columns[field] = [None if task.is_changeover else getattr(task.step, field) for task in tasks]
    return columns


def _when(plan: Plan, tasks: list[Task]) -> dict[str, Sequence[Cell]]:
    """Nobody knows when an overdue step will end."""
    times = Times(plan.timescale)
    clock = times.time_of_day if plan.is_dated else times.moment
    return {
        "start": [None if task.step.overdue else clock(task.start) for task in tasks],
        "end": [None if task.step.overdue else clock(task.end) for task in tasks],
        "duration": [None if task.step.overdue else times.span(task.work) for task in tasks],
    }


def _note(plan: Plan, task: Task) -> str | None:
    step, state = task.step, state_text(task.step)
    if task.is_changeover:
        return step.changeover_text
    is_first = task.start <= step.calendar.next_open(max(step.start, plan.now))
    if step.state == RUNNING:
        state = f"{state}, began {moment(plan.timescale, step.start)}"
    notes = [
        state if is_first else "continued",
        step.operation.pieces is not None and "the rest",
        task.end < step.end and "goes on",
        step.operation.unbroken and "unbroken",
        step.shares_load and "same load",
    ]
    return "; ".join(note for note in notes if note) or None


def _styles(tasks: list[Task]) -> dict[int, tuple[str, ...]]:
    """Work in hand stands out, changeovers stand back, and a line parts the days."""
    styles: dict[int, tuple[str, ...]] = {}
    for at, task in enumerate(tasks):
        if task.is_changeover:
            styles[at] = ("quiet",)
        elif task.step.state == RUNNING:
            styles[at] = ("alert", "bold") if task.step.overdue else ("bold",)
        if at and task.day != tasks[at - 1].day:
            styles[at] = (*styles.get(at, ()), "first")
    return styles
