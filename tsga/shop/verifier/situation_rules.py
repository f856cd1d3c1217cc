"""The rules of a plan that is made again."""

from collections.abc import Iterable, Iterator

from tsga.shop.schedule import Booking
from tsga.shop.situation import Placement
from tsga.shop.verifier.case import Case
from tsga.shop.verifier.matching import label


def nothing_new_before_now(case: Case) -> Iterator[str]:
    now = max(0, case.shop.situation.now)
    if now:
        limit = f"now ({case.moment(now)}), and is neither done nor running"
    else:
        limit = f"the plan's start at {case.moment(0)}" if case.shop.plant.timescale.start else "time 0"
    for booking in case.bookings:
        if booking.start < now and booking not in case.history:
            yield f"{label(booking)} starts at {case.moment(booking.start)}, before {limit}"


def history_stays(case: Case) -> Iterator[str]:
    yield from _moved(case, case.shop.situation.done, "was done")
    yield from _moved(case, case.shop.situation.running, "is running")


def pins_hold(case: Case) -> Iterator[str]:
    return _moved(case, case.shop.situation.pinned, "is pinned")


def _moved(case: Case, steps: Iterable[Placement], state: str) -> Iterator[str]:
    taken = {(job.name, route.name) for job, route, _ in case.routes}
    scheduled = {job for job, _ in taken}
    for step in steps:
        booking = case.booking_of(step)
        # A pinned load lasts as long as its longest step, which need not be pinned.
        may_grow = booking and booking not in case.history and step.machine in case.shop.plant.ovens
        if booking and (booking[3:5] != step[3:5] if may_grow else booking[3:] != step[3:]):
            yield (
                f"{label(booking)} {state} on machine {step.machine}{_with(step)} from {case.span(step)}, "
                f"but the schedule has it on {booking.machine}{_with(booking)} from {case.span(booking)}"
            )
        elif step.job in scheduled and (step.job, step.route) not in taken:
            yield f"job {step.job} must keep route {step.route}, on which a step {state}"


def _with(step: Booking | Placement) -> str:
    helpers = " and ".join(filter(None, (step.operator, step.tool)))
    return helpers and f" with {helpers}"
