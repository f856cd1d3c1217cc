"""The chain of steps that decides when the last job is complete."""

from itertools import pairwise
from operator import itemgetter

from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import Step


def critical_path(plan: Plan) -> list[Step]:
    """Each starts as soon as the one before it allows. If there are several such chains, this is one."""
    before_in_job: dict[Step, Step] = {}
    for steps in plan.by_job.values():
        before_in_job.update((step, before) for before, step in pairwise(steps))
        if (part := plan.last_part(steps[0].job)) is not None:
            before_in_job[steps[0]] = plan.by_job[part][-1]
    path = [plan.by_job[max(plan.completions, key=plan.completions.__getitem__)][-1]]
    while (before := _held_up_by(path[-1], before_in_job.get(path[-1]))) is not None:
        path.append(before)
    return path[::-1]


def _held_up_by(step: Step, before_in_job: Step | None) -> Step | None:
    """None if it is history or frozen, or waits for something else: its release, now, or an edit."""
    causes = []
    if before_in_job is not None:
        causes.append((before_in_job.over, before_in_job))
    if step.previous is not None:
        causes.append((step.machine_ready, step.previous))
    if step.state is not None or not causes:
        return None
    ready, before = max(causes, key=itemgetter(0))
    return before if step.first_chance(ready) == step.start else None
