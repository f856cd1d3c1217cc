"""Why an order could not be on time even in an empty plant."""

from collections.abc import Mapping

from tsga.report.lateness.extra_work import detours
from tsga.report.lateness.passage import Leg, unhindered
from tsga.report.lateness.reasons import Reason, downtime_reason, moment, pin_reason
from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import DONE, FROZEN, PINNED, RUNNING, Step
from tsga.shop.model import Job


def empty_plant_text(plan: Plan, job: Job, late_by: int, running: set[str]) -> str:
    """`running` are the machines that have work in hand. That work and the order's pins stay in the bound."""
    steps = plan.by_job[job.name]
    if any(step.begun for step in steps):
        operations = [step.operation for step in steps if not step.begun]
    else:
        operations = [operation for route in job.routes for operation in route.operations]
    usable = {machine for operation in operations for machine, _ in operation.options}
    own = {step.machine for step in steps if step.state == RUNNING}
    kept = {
        "its pins": any(step.state in (PINNED, FROZEN) for step in steps),
        "the work now running": bool(usable & running - own),
    }
    given = " and ".join(what for what, applies in kept.items() if applies)
    late = f"at least {plan.timescale.span_text(late_by)} late{f', given {given}' if given else ''}"
    return f"Even in an empty plant{' from now on' if plan.now > 0 else ''} it would be {late}."


def obstacle(plan: Plan, job: Job, alone: Mapping[str, int]) -> Reason | None:
    """What does the most to make it so. None if others' work is to blame."""
    steps = [step for step in plan.by_job[job.name] if step.state != DONE]
    scale, due = plan.timescale, job.due
    assert due is not None
    has_begun = any(step.begun for step in plan.by_job[job.name])
    soonest = steps[0].ready if has_begun else plan.soonest_start(job)
    part = None if has_begun else max(job.after, key=alone.__getitem__, default=None)
    ready = soonest if part is None else max(soonest, alone[part])
    legs, length = unhindered(steps, ready), sum(step.work_left + step.operation.wait for step in steps)

    if legs[-1].over <= due:
        return _latest_pin(plan, legs)
    in_shifts = unhindered(steps, ready, downtime=False)
    if in_shifts[-1].over - due <= (legs[-1].over - due) / 2:
        return _worst_downtime(plan, legs)
    for detour in detours(plan, plan.by_job[job.name]):
        if detour.kind == "downtime" and detour.ticks >= (legs[-1].over - due) / 2:
            return detour
    if part is not None and (unhindered(steps, soonest)[-1].over <= due or soonest <= due - length < ready):
        text = f"Its part {part} cannot be complete before {moment(scale, ready)}."
        return Reason("parts", part, ready - soonest, text, f"Bring {part} forward.")
    return _want_of_time(plan, in_shifts, soonest, length, has_begun)


def _want_of_time(plan: Plan, legs: list[Leg], soonest: int, length: int, has_begun: bool) -> Reason:
    """The work that is left, which can go on from `soonest`, does not fit before the due date."""
    steps, scale, now = [leg.step for leg in legs], plan.timescale, max(0, plan.now)
    job, due = steps[0].job, steps[0].job.due
    assert due is not None
    needs = f"{scale.span_text(length)} of work{' and waits' if _has_waits(steps) else ''}"
    if due <= now:
        text = f"Its due date has passed{f', with {needs} to go' if length else ''}."
        return Reason("length", job.name, length, text, "Agree a new date.")
    if soonest + length <= due:
        return _shifts(plan, legs, f"It needs {needs}")
    if not has_begun and job.release > now and unhindered(steps, now)[-1].over <= due:
        text = f"It is released only at {moment(scale, job.release)}, and needs {needs}."
        return Reason(
            "release", job.name, job.release - now, text, "Release it sooner, or agree a later date."
        )
    ready_in_time = f"has {scale.span_text(due - soonest)} until" if due > soonest else "can go on only after"
    text = f"It needs {needs}, and {ready_in_time} it is due."
    return Reason(
        "length", job.name, length, text, "Agree a later date, split the lot or find a quicker route."
    )


def _has_waits(steps: list[Step]) -> bool:
    return any(step.operation.wait or (step.work and not step.occupies) for step in steps)


def _latest_pin(plan: Plan, legs: list[Leg]) -> Reason | None:
    pins = [leg for leg in legs if leg.step.state in (PINNED, FROZEN) and leg.step.start > leg.start]
    return pin_reason(plan.timescale, pins[-1].step, pins[-1].step.start - pins[-1].start) if pins else None


def _worst_downtime(plan: Plan, legs: list[Leg]) -> Reason:
    def lost(leg: Leg) -> int:
        return leg.end - leg.step.booked_from(leg.ready, downtime=False)[1]

    leg = max(legs, key=lost)
    row = plan.queue_of[leg.step.machine].worst_downtime(leg.ready, leg.end)
    assert row is not None
    return downtime_reason(plan.timescale, row, leg.step.machine, lost(leg), is_past=False)


def _shifts(plan: Plan, legs: list[Leg], needs: str) -> Reason:
    """There is time enough by the clock, so some machine is closed for too much of it."""

    def closed(leg: Leg) -> int:
        return leg.end - leg.ready - leg.step.work_left

    leg = max(legs, key=closed)
    machine, span = leg.step.machine, plan.timescale.span_text(closed(leg))
    unable = "has no stretch long enough" if leg.step.operation.unbroken else "is closed"
    text = f"{needs}, and {machine} {unable} for {span} on its way."
    return Reason("shifts", machine, closed(leg), text, f"Add overtime on {machine}, or agree a later date.")
