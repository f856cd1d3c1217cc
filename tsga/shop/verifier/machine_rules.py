"""The rules between the steps that share a machine."""

from collections.abc import Iterator

from tsga.shop.calendars import Calendar
from tsga.shop.changeovers import Changeovers
from tsga.shop.plant import FIRST
from tsga.shop.verifier.case import Case
from tsga.shop.verifier.matching import label


def no_overlaps(case: Case) -> Iterator[str]:
    """One line for each booking that starts on a busy machine, so the list never outgrows the schedule."""
    for machine, (holder, *rest) in case.queues.items():
        for booking in rest:
            # A doubled row is its job's fault.
            is_one_load = machine in case.shop.plant.ovens and booking[4:6] == holder[4:6]
            is_one_load &= holder not in case.history  # its door is shut
            if booking.start < holder.end and not (
                booking == holder or is_one_load or booking in case.history
            ):
                yield (
                    f"machine {machine}: {label(booking)} ({case.span(booking)}) "
                    f"{'overlaps' if booking.end > holder.start else 'cannot come before'} "
                    f"{label(holder)} ({case.span(holder)})"
                )
            if booking.end > holder.end:
                holder = booking


def room_for_changeovers(case: Case) -> Iterator[str]:
    if not case.shop.plant.changeovers:
        return
    changeovers = Changeovers(case.shop.plant)
    families = {
        step.booking: job.family_of(step.operation) for job, _, steps in case.routes for step in steps
    }
    for machine, queue in case.queues.items():
        calendar = case.calendars.get(machine, Calendar())
        before, free, since = FIRST, 0, "the plan's start"
        for booking in filter(families.__contains__, queue):
            needed = changeovers.between(machine, before, families[booking])
            room = calendar.open_between(free, booking.start)
            if booking.start >= free and room < needed and booking not in case.history:
                yield (
                    f"machine {machine}: the changeover from {before} to {families[booking]} takes "
                    f"{case.length(needed)}, but {label(booking)} starts at {case.moment(booking.start)}, "
                    f"with {case.length(room)} of open time since {since}"
                )
            before, free, since = families[booking], booking.end, label(booking)
