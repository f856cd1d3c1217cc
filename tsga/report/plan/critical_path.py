"""The chain of steps that decides when the last job is complete."""

from operator import attrgetter, itemgetter

from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import Step

_OVER = attrgetter("over")


def critical_path(plan: Plan) -> list[Step]:
    """Each starts as soon as the one before it allows. If there are several such chains, this is one."""
    path = [max(plan.steps, key=_OVER)]
    while (before := _held_up_by(plan, path[-1])) is not None:
        path.append(before)
    return path[::-1]


def _held_up_by(plan: Plan, step: Step) -> Step | None:
    """None if it is history or frozen, or waits for something else: its release, or an edit."""
    if step.state is not None:
        return None
    steps = plan.by_job[step.job.name]
    earlier = steps[: steps.index(step)]
    if not earlier and (part := plan.last_part(step)) is not None:
        earlier = plan.by_job[part]
    causes = [(before.over, before) for before in reversed(earlier)]
    if step.previous is not None:
        causes.append((step.machine_ready, step.previous))
    if not causes:
        return None
    ready, before = max(causes, key=itemgetter(0))
    return before if step.first_chance(ready) == step.start else None
