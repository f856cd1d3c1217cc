"""The rules between a job's steps, and between jobs."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from tsga.shop.schedule import Booking
from tsga.shop.verifier.case import Case
from tsga.shop.verifier.matching import BookedRoute, Step, label


def every_step_once(case: Case) -> list[str]:
    return case.unmatched


def steps_follow_those_they_need(case: Case) -> Iterator[str]:
    for booked in case.routes:
        for earlier, later in _needed_pairs(booked):
            may_overlap = earlier.operation.transfer is not None or later.booking in case.history
            if later.booking.start < earlier.booking.end and not may_overlap:
                yield _too_soon(case, later.booking, earlier.booking)


def one_step_at_a_time(case: Case) -> Iterator[str]:
    for booked in case.routes:
        if booked.in_a_row and not case.history:  # then the order of its steps sees to this
            continue
        for earlier, later in _in_turn(case, booked):
            if later.booking.start < earlier.booking.end and not _linked(booked, earlier, later):
                yield f"{_too_soon(case, later.booking, earlier.booking)}; a job does one step at a time"


def waits_hold_up_the_job(case: Case) -> Iterator[str]:
    for booked in case.routes:
        if not any(step.operation.wait for step in booked.steps):
            continue
        for earlier, later in _in_turn(case, booked):
            wait, ended = earlier.operation.wait, earlier.booking.end
            if ended <= later.booking.start < ended + wait and earlier.operation.transfer is None:
                yield (
                    f"{label(later.booking)} starts at {case.moment(later.booking.start)}, but the wait of "
                    f"{case.length(wait)} after operation {earlier.booking.operation} "
                    f"lasts until {case.moment(ended + wait)}"
                )


def not_before_release(case: Case) -> Iterator[str]:
    for booked in case.routes:
        release = booked.job.release
        if release > 0 and (first := _first_unless_begun(case, booked)) and first.start < release:
            yield (
                f"{label(first)} starts at {case.moment(first.start)}, "
                f"before the job's release at {case.moment(release)}"
            )


def after_other_jobs(case: Case) -> Iterator[str]:
    awaited = {name for job in case.shop.jobs for name in job.after}
    completions = {
        job.name: sum(max(map(_end_and_wait, steps)))
        for job, _, steps in case.routes
        if steps and job.name in awaited
    }
    for booked in case.routes:
        first = _first_unless_begun(case, booked) if booked.job.after else None
        for name in booked.job.after:
            if first and name in completions and first.start < completions[name]:
                yield (
                    f"{label(first)} starts at {case.moment(first.start)}, "
                    f"before job {name} is complete at {case.moment(completions[name])}"
                )


def _first_unless_begun(case: Case, booked: BookedRoute) -> Booking | None:
    """A job that has begun is past its release, and waits for no other."""
    bookings = [step.booking for step in booked.steps]
    if not case.history.isdisjoint(bookings):
        return None
    return min(bookings, key=lambda booking: booking.start, default=None)


def _in_turn(case: Case, booked: BookedRoute) -> Iterator[tuple[Step, Step]]:
    """Each planned step with the one before it in time. The first follows all of the job's history."""
    begun = [step for step in booked.steps if step.booking in case.history]
    planned = [step for step in booked.steps if step.booking not in case.history]
    if not any(step.operation.transfer for step in planned):
        planned.sort(key=lambda step: (step.booking.start, *_end_and_wait(step)))
    return pairwise([max(begun, key=_end_and_wait), *planned] if begun else planned)


def _needed_pairs(booked: BookedRoute) -> Iterable[tuple[Step, Step]]:
    if booked.in_a_row:
        return pairwise(booked.steps)
    steps = {step.place: step for step in booked.steps}
    needs = ((needed, step) for place, step in steps.items() for needed in booked.route.needs_of(place))
    return ((steps[needed], step) for needed, step in needs if needed in steps)


def _linked(booked: BookedRoute, earlier: Step, later: Step) -> bool:
    """Whether one needs the other, so that their overlap has been reported as a fault of order."""
    first, second = sorted((earlier.place, later.place))
    return first in booked.route.needs_of(second)


def _end_and_wait(step: Step) -> tuple[int, int]:
    return step.booking.end, step.operation.wait


def _too_soon(case: Case, later: Booking, earlier: Booking) -> str:
    return (
        f"{label(later)} starts at {case.moment(later.start)}, "
        f"before operation {earlier.operation} ends at {case.moment(earlier.end)}"
    )
