"""The chain of steps that decides when the last job is complete."""

from operator import itemgetter

from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import Step


def critical_path(plan: Plan) -> list[Step]:
    """Each starts as soon as the one before it allows. If there are several such chains, this is one."""
    path = [plan.by_job[max(plan.completions, key=plan.completions.__getitem__)][-1]]
    while (before := _held_up_by(path[-1])) is not None:
        path.append(before)
    return path[::-1]


def _held_up_by(step: Step) -> Step | None:
    """None if it is history or frozen, or waits for something else: its release, now, or an edit."""
    if step.holder is not None:
        return step.holder.before if step.awaits == "load" else step.holder
    causes = []
    if step.before is not None:
        causes.append((step.ready if step.before.operation.transfer else step.before.over, step.before))
    if step.previous is not None:
        causes.append((step.machine_ready, step.previous))
    if step.state is not None or not causes:
        return None
    ready, before = max(causes, key=itemgetter(0))
    return before if ready <= step.start and step.starts_first_from(ready) else None
