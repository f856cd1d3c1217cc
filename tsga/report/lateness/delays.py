"""What holds an order up in this plan, or did before now. Each is a reason, with what it costs."""

from collections import defaultdict
from collections.abc import Iterator

from tsga.report.lateness.occupancy import Occupancies
from tsga.report.lateness.queueing import queueing_reason
from tsga.report.lateness.reasons import Reason, downtime_reason, listed, moment, pin_reason
from tsga.report.lateness.time_spent import Loss, TimeSpent
from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import PINNED, Step
from tsga.shop.staffing.helpers import staff_of


def delays(
    plan: Plan, spent: TimeSpent, occupancies: Occupancies, who: str, *, past: bool
) -> Iterator[Reason]:
    """`who` is what the sentences call the order."""
    grouped: defaultdict[tuple[str, str], list[Loss]] = defaultdict(list)
    for loss in spent.losses:
        if (loss.begin < plan.now) == past:
            grouped[loss.cause, loss.step.machine].append(loss)
    for (cause, machine), losses in grouped.items():
        if cause == "queueing":
            reason = queueing_reason(plan, losses, occupancies[machine], who)
        else:
            longest = max(losses, key=lambda loss: loss.ticks)
            reason = _REASONS[cause](plan, longest._replace(ticks=sum(its.ticks for its in losses)), who)
        if reason.kind in ("queueing", "pin") and not past:
            reason = reason._replace(text=reason.text + _harmless_waits(spent, losses[-1]))
        yield reason


def _changeovers(plan: Plan, loss: Loss, who: str) -> Reason:
    step, span = loss.step, plan.timescale.span_text(loss.ticks)
    is_own = step.changeover >= loss.ticks
    what = f"{span} for a changeover" if is_own else f"{span} for changeovers"
    what += f" on {step.machine}{f' ({step.changeover_text})' if is_own else ''}."
    if loss.begin < plan.now:
        return Reason("changeovers", step.machine, loss.ticks, f"{who} waited {what}")
    remedy = f"Shorten the changeovers on {step.machine}, or run like work together."
    return Reason("changeovers", step.machine, loss.ticks, f"{who} waits {what}", remedy)


def _downtime(plan: Plan, loss: Loss, who: str) -> Reason:
    row = plan.queue_of[loss.step.machine].worst_downtime(loss.begin, loss.end)
    assert row is not None
    return downtime_reason(plan.timescale, row, loss.step.machine, loss.ticks, row.end <= plan.now)


def _parts(plan: Plan, loss: Loss, who: str) -> Reason:
    part = plan.last_part(loss.step.job)
    assert part is not None
    what = f"{plan.timescale.span_text(loss.ticks)} for its part {part}."
    if loss.begin < plan.now:
        return Reason("parts", part, loss.ticks, f"{who} waited {what}")
    return Reason("parts", part, loss.ticks, f"{who} waits {what}", f"Bring {part} forward.")


def _held(plan: Plan, loss: Loss, who: str) -> Reason:
    step, scale, whose = loss.step, plan.timescale, "Its" if who == "It" else f"{who}'s"
    subject, span = f"{whose} step {step.operation.name}", scale.span_text(loss.ticks)
    if loss.begin < plan.now:
        free = f" in which {step.machine} was free" if step.occupies else ""
        return Reason("idle", step.machine, loss.ticks, f"{subject} was not started for {span}{free}.")
    if step.state is not None:
        return pin_reason(scale, step, loss.ticks, whose)
    text = f"{subject} starts at {moment(scale, step.start)}, {span} later than it could."
    return Reason("edit", step.machine, loss.ticks, text, "Start it sooner, or plan again.")


def _helper(plan: Plan, loss: Loss, who: str) -> Reason:
    step, span = loss.step, plan.timescale.span_text(loss.ticks)
    helpers = getattr(staff_of(plan.shop.plant), f"{loss.cause}s")
    post = helpers[getattr(step, loss.cause)].post
    is_taken = step.holder is not None and step.awaits == loss.cause
    why = f"busy with {step.holder.job.name}" if step.holder and is_taken else "off duty or away"
    text = f"{who} waits {span} at {step.machine} for {post} ({why})."
    remedy = f"Add another {post}." if is_taken else f"Have {post} there for longer."
    return Reason(loss.cause, post, loss.ticks, text, remedy)


def _load(plan: Plan, loss: Loss, who: str) -> Reason:
    step, span = loss.step, plan.timescale.span_text(loss.ticks)
    assert step.holder is not None
    text = f"{who} waits {span} at {step.machine} for a load, which {step.holder.job.name} joins last."
    return Reason(
        "load", step.machine, loss.ticks, text, f"Bring {step.holder.job.name} forward, or add an oven."
    )


_REASONS = {"changeovers": _changeovers, "downtime": _downtime, "parts": _parts, "held": _held, "load": _load}
_REASONS |= dict.fromkeys(("operator", "tool"), _helper)


def _harmless_waits(spent: TimeSpent, loss: Loss) -> str:
    """Where the chart shows the order waiting longer somewhere else, says why that is not the cause."""
    step = loss.step
    passed: list[Step] = []  # the steps just before it, whose waits it has taken over
    for leg in spent.legs:
        if leg.step is step:
            break
        passed = [*passed, leg.step] if leg.start < leg.step.start else []
    seen = step.calendar.open_between(step.ready, step.start)
    longer = [its.machine for its in passed if its.calendar.open_between(its.ready, its.start) > seen]
    if not (elsewhere := [machine for machine in dict.fromkeys(longer) if machine != step.machine]):
        return ""
    unable = "the pin would hold it" if step.state == PINNED else f"{step.machine} could not take it sooner"
    return f" It waits at {listed(elsewhere)} too, but {unable} anyway."
