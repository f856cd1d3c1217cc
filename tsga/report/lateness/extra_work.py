"""Work that takes an order longer than it had to: an overrun, a further turn, a slower machine or route."""

from collections.abc import Iterator
from operator import attrgetter

from tsga.report.lateness.reasons import Reason, downtime_reason
from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import Step
from tsga.shop.model import Operation, Option


def mishaps(plan: Plan, steps: list[Step]) -> Iterator[Reason]:
    """What went wrong on the floor."""
    span = plan.timescale.span_text
    for step in steps:
        name = step.operation.name
        if step.operation.pieces is not None:
            pieces = f"{float(step.quantity):,g} {'piece' if step.quantity == 1 else 'pieces'}"
            text = f"Its step {name} has a further turn of {span(step.work)}, for {pieces}."
            yield Reason("rest", step.machine, step.work, text)
        elif step.begun and (over := step.work - _planned_work(step)) > 0:
            how = (
                "is overdue, so far by" if step.overdue else "overruns by" if step.work_left else "overran by"
            )
            yield Reason(
                "overrun", step.machine, over, f"Its step {name} on {step.machine} {how} {span(over)}."
            )


def detours(plan: Plan, steps: list[Step]) -> Iterator[Reason]:
    """What the plan chose, though there is a quicker way."""
    job, span = steps[0].job, plan.timescale.span_text
    route, shortest = job.route_named(steps[0].route), min(job.routes, key=lambda route: route.least_ticks)
    if (extra := route.least_ticks - shortest.least_ticks) and all(step.state is None for step in steps):
        text = f"It takes route {route.name}, which is {span(extra)} more work than route {shortest.name}."
        reason = Reason(
            "route", route.name, extra, text, f"Make room on the machines of route {shortest.name}."
        )
        passed_over = {_fastest(step).machine for step in shortest.operations} - {
            step.machine for step in steps
        }
        yield _owing_to_downtime(plan, reason, sorted(passed_over), steps[0].ready, steps[-1].end)
    for step in steps:
        fastest, least = _fastest(step.operation)
        is_comparable = step.machine != fastest and step.machine not in plan.shop.plant.ovens
        if is_comparable and not step.begun and (extra := step.work - step.stalled - least) > 0:
            slower = f"{span(extra)} longer on {step.machine} than on {fastest}"
            text = f"Its step {step.operation.name} takes {slower}."
            reason = Reason("machine", step.machine, extra, text, f"Make room on {fastest}.")
            yield _owing_to_downtime(plan, reason, [fastest], step.ready, step.end)


def _planned_work(step: Step) -> int:
    return dict(step.operation.options).get(step.machine, step.work)


def _fastest(operation: Operation) -> Option:
    return min(operation.options, key=attrgetter("ticks"))


def _owing_to_downtime(plan: Plan, detour: Reason, machines: list[str], begin: int, end: int) -> Reason:
    """Downtime is the cause if a machine that was passed over is down for longer than the detour takes."""
    for queue in filter(None, map(plan.queue_of.get, machines)):
        row = queue.worst_downtime(begin, end)
        if row and row.machine and queue.shifts.open_between(max(begin, row.begin), row.end) >= detour.ticks:
            reason = downtime_reason(plan.timescale, row, queue.machine, detour.ticks, is_past=False)
            return reason._replace(text=f"{detour.text} {reason.text}")
    return detour
