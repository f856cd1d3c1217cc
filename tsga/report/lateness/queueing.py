"""A wait for a machine, in words: who is ahead, and what would get the order past them."""

from collections import Counter

from tsga.report.lateness.occupancy import Occupancy
from tsga.report.lateness.reasons import (
    LEAST_SHARE_NAMED,
    MOST_NAMED,
    Reason,
    downtime_reason,
    listed,
    moment,
    unpinning,
)
from tsga.report.lateness.time_spent import Loss
from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import ALWAYS_OPEN, FROZEN, PINNED, Step
from tsga.shop.staffing.helpers import staff_of

MOST_COUNTED = 100  # of the steps ahead, or a long queue would take quadratic time
HELPER_SHARE = 0.2  # of a queue: if the machine waits so long for one helper, that is the thing to mend
# How to have the search put an order first.
PRIORITIES = {
    "makespan": "Plan with --objective tardiness, as the makespan ignores due dates",
    "flow-time": "Plan with --objective tardiness, as the flow time ignores due dates",
    "max-tardiness": "Pin the order ahead of them",
}


def queueing_reason(plan: Plan, losses: list[Loss], occupancy: Occupancy, who: str) -> Reason:
    """From an order's queueing for one machine, all of it past or all to come."""
    longest, ticks = max(losses, key=lambda loss: loss.ticks), sum(loss.ticks for loss in losses)
    step, span = longest.step, plan.timescale.span_text(ticks)
    within = [
        other for loss in losses[::-1] for other in occupancy.last_steps(loss.begin, loss.end, MOST_COUNTED)
    ]
    ahead = [other for other in within if other.job.name not in (step.job.name, *step.job.after)]
    names = list(dict.fromkeys(other.job.name for other in ahead))
    behind = f", behind {listed(names, is_whole=len(within) < MOST_COUNTED)}" if names else ""
    if longest.begin < plan.now:
        return Reason("queueing", step.machine, ticks, f"{who} queued {span} for {step.machine}{behind}.")

    text = f"{who} queues {span} for {step.machine}{behind}."
    if (wanted := _helper_wanted(plan, ahead)) and wanted[1] >= HELPER_SHARE * ticks:
        text += f" {step.machine} waits {plan.timescale.span_text(wanted[1])} for {wanted[0]} meanwhile."
        return Reason("queueing", step.machine, ticks, text, f"Add another {wanted[0]}.")
    head = occupancy.run_heads[step.previous] if step.previous else step
    kept = longest.ticks - occupancy.working.between(longest.begin, longest.end)
    if head.job is not step.job and head.start > longest.begin and 2 * kept >= longest.ticks:
        text += f" {step.machine} stands idle for {head.job.name}, {_awaited(plan, head)}."
        if head.state is not None and (head.state == PINNED or not head.is_prompt):
            return Reason("pin", step.machine, ticks, text, unpinning(head))
    text += _backlog(plan, head, ticks)
    return Reason("queueing", step.machine, ticks, text, _remedy(plan, step, ahead[:MOST_NAMED]))


def _helper_wanted(plan: Plan, steps: list[Step]) -> tuple[str, int] | None:
    """The post or the tool for which these steps keep their machine waiting longest, and for how long."""
    lost: Counter[str] = Counter()
    operators, tools = staff_of(plan.shop.plant)
    for step in steps if plan.duties else ():
        kind, ticks = step.lost_to_helper
        if ticks and (helper := (operators if kind == "operator" else tools).get(getattr(step, kind))):
            lost[helper.post] += ticks
    return next(iter(lost.most_common(1)), None)


def _backlog(plan: Plan, head: Step, queued: int) -> str:
    """Downtime that is over, if the machine has not been idle since. `head` began its run of work."""
    queue = plan.queue_of[head.machine]
    row = queue.worst_downtime(head.machine_free, plan.now) if head.machine_free < plan.now else None
    if (
        row is None
        or row.end > plan.now
        or queue.calendar.open_between(row.end, head.start) > head.changeover
    ):
        return ""
    if queue.shifts.open_between(row.begin, row.end) < LEAST_SHARE_NAMED * queued:
        return ""
    down = downtime_reason(plan.timescale, row, head.machine, 0, is_past=True)
    return f" {down.text} {head.machine} has not caught up since."


def _awaited(plan: Plan, step: Step) -> str:
    """Why the step that a machine is kept for starts no sooner."""
    if step.awaits:
        return f"which waits for its {step.awaits} until {moment(plan.timescale, step.start)}"
    if step.state is not None or not step.is_prompt:
        return f"which is {step.state or 'planned'} at {moment(plan.timescale, step.start)}"
    ready, before = moment(plan.timescale, step.ready), step.before
    if before is None or before.over < step.ready:
        is_released_later = step.job.release == step.ready > plan.now
        return f"which is released at {ready}" if is_released_later else "which needs an unbroken stretch"
    if before.job is not step.job:
        return f"whose part {before.job.name} is complete at {ready}"
    return f"which comes from {before.machine if before.occupies else before.operation.name} at {ready}"


def _remedy(plan: Plan, step: Step, ahead: list[Step]) -> str:
    if held := next((other for other in ahead if other.state in (PINNED, FROZEN)), None):
        return unpinning(held)
    closes = plan.queue_of[step.machine].shifts != ALWAYS_OPEN
    room = f"add overtime on {step.machine}" if closes else f"move work off {step.machine}"
    if ahead and all(other.begun for other in ahead):
        return f"Break off {ahead[0].job.name}, which is running, or {room}."
    priority = PRIORITIES.get(
        plan.shop.plant.objective, f"Raise the weight of {step.job.name} to put it first"
    )
    return f"{priority}, or {room}."
