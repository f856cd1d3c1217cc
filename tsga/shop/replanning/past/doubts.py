"""What the planner should know of how the past was settled."""

from tsga.shop.model import Shop
from tsga.shop.placing import bookings_of
from tsga.shop.replanning.earlier import Earlier, planned_steps
from tsga.shop.replanning.reports import Report, note
from tsga.shop.situation import Row


def note_doubts(
    shop: Shop,
    earlier: Earlier,
    turns: list[Report],
    not_begun: list[Row],
    as_planned: bool,
    notes: list[str],
) -> None:
    situation, now = shop.situation, shop.situation.now
    overdue = bookings_of(shop, (step for step in situation.running if step.end <= now))
    note(
        notes,
        "these steps are overdue, and are taken to end now",
        [f"job {step.job} operation {step.operation} on {step.machine}" for step in overdue],
        "Tick them off, or say what is left",
    )

    planned, settled = planned_steps(shop), {turn.key for turn in turns}
    held = {(row.said.job, row.said.operation) for row in not_begun}
    begun = {turn.job.name for turn in turns if not turn.is_pin}
    if situation.earlier and not planned:
        notes.append("the earlier schedule has no step in common with this shop, so the plan starts afresh")
    elif as_planned:
        had_begun = {step.job for step in situation.earlier if step.start < now}
        kept = {step.job.name for step in planned if step.start < now}
        afresh = [job.name for job in shop.jobs if job.name in had_begun - kept - begun]
        note(notes, "these jobs start afresh, as the steps that they had begun are gone", afresh)
    else:
        routes = {turn.job.name: turn.route.name for turn in turns}
        unreported = [
            step.label
            for step in planned
            if step.start < now
            and step.key not in settled
            and (step.job.name, step.operation.name) not in held
            and routes.get(step.job.name, step.route.name) == step.route.name
        ]
        note(
            notes,
            "these steps were to start before now and have no row, so they are planned again",
            unreported,
            "If they went as planned, add --as-planned",
        )

    starts = {(turn.job.name, turn.operation.name, turn.start) for turn in turns}
    reported = {(turn.job.name, turn.operation.name) for turn in turns if turn.source}
    pins = [row.said for row in earlier.typed] if earlier.known is None else earlier.known
    jobs = {job.name for job in shop.jobs}
    lapsed = [
        pin.label
        for pin in pins
        if pin.was_pin and pin.job in jobs and not pin.is_pin(now)
        if (pin.job, pin.operation, pin.start) not in starts and (pin.job, pin.operation) not in reported
    ]
    note(notes, "these steps did not start at their pins, whose times have passed", lapsed)

    implied = {
        (turn.job.name, turn.operation.name) for turn in turns if turn.said is None and turn.end is not None
    }
    overruled = [row.source for row in not_begun if (row.said.job, row.said.operation) in implied]
    note(notes, "these steps count as done all the same, since later ones have begun", overruled)
    steps = {(job.name, step.name) for job in shop.jobs for route in job.routes for step in route.operations}
    strange = [row.source for row in not_begun if (row.said.job, row.said.operation) not in steps]
    note(notes, "progress left out, for steps that the shop does not have", strange)
