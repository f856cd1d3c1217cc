"""What a machine has still to do."""

from collections.abc import Iterator

from tsga.report.plan.days import Days, Task, by_day, tasks_of_step
from tsga.report.plan.plan import Plan
from tsga.report.plan.queues import Queue
from tsga.report.plan.steps import DONE, RUNNING, Step

READ_BACK = "Actuals written here are not read back: enter them on the sheet Schedule of schedule.xlsx."


def to_do(queue: Queue, days: Days | None) -> list[tuple[int | None, Task]]:
    """In time order, each with its step's number. A changeover has none."""
    steps = [step for step in queue.steps if step.state != DONE]
    numbered = [
        (None if task.is_changeover else number, task)
        for number, step in enumerate(steps, 1)
        for task in _tasks_left(step, days)
    ]
    # Steps overlap on an unlimited machine, so one's second day may come after the next one's first.
    return sorted(numbered, key=lambda entry: entry[1].day)


def state_text(step: Step) -> str | None:
    return "overdue" if step.overdue else step.state


def goes_next(plan: Plan, step: Step) -> str:
    """Where the work is to be sent: a machine, a step that needs none, or the orders that it is a part of."""
    if (following := plan.following.get(step)) is not None:
        name = following.operation.name
        return following.machine if following.occupies else f"step {name}" if name[0].isdigit() else name
    assemblies = plan.assemblies.get(step.job.name)
    return f"into {', '.join(assemblies)}" if assemblies else "complete"


def _tasks_left(step: Step, days: Days | None) -> Iterator[Task]:
    if step.state != RUNNING:
        return tasks_of_step(step, days)
    start = step.calendar.next_open(step.ready) if step.work_left else step.ready
    return by_day(Task(step, False, start, max(start, step.end), step.work_left), days)
