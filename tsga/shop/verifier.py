"""Check a schedule against its shop. Shares nothing with the search, so that it can catch the search out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter

from tsga.shop.model import Job, Operation, Route, Shop
from tsga.shop.repeats import in_route_order
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.ticks import to_text


def violations(shop: Shop, schedule: Schedule) -> list[str]:
    """All that is wrong with the schedule, in the user's labels and unit. Bookings may come in any order."""
    by_job: dict[str, list[Booking]] = defaultdict(list)
    for booking in schedule.bookings:
        by_job[booking.job].append(booking)
    found = [fault for job in shop.jobs for fault in _job_faults(job, by_job.pop(job.name, []))]
    found += [f"job {name} is not in the shop" for name in by_job]
    found += [
        f"{_label(booking)} starts at {to_text(booking.start)}, before time 0"
        for booking in schedule.bookings
        if booking.start < 0
    ]
    found += _overlaps(schedule.bookings)
    return list(dict.fromkeys(found))


def _job_faults(job: Job, bookings: list[Booking]) -> Iterator[str]:
    if not bookings:
        yield f"job {job.name} is missing from the schedule"
        return
    by_route: dict[str, list[Booking]] = defaultdict(list)
    for booking in bookings:
        by_route[booking.route].append(booking)
    if len(by_route) > 1:
        yield f"job {job.name} mixes routes {' and '.join(sorted(by_route))}; it must follow one"
    routes = {route.name: route for route in job.routes}
    for name, booked in by_route.items():
        if name in routes:
            yield from _route_faults(job, routes[name], booked, whole=len(by_route) == 1)
        else:
            yield f"job {job.name} has no route {name}; it has {', '.join(routes)}"


def _route_faults(job: Job, route: Route, bookings: list[Booking], *, whole: bool) -> Iterator[str]:
    """Steps are not called missing from a job that mixes routes: nobody knows which route was meant."""
    steps = route.operations
    places: dict[str, list[int]] = defaultdict(list)
    for place, step in enumerate(steps):
        places[step.name].append(place)
    by_name: dict[str, list[Booking]] = defaultdict(list)
    for booking in bookings:
        by_name[booking.operation].append(booking)

    matched: list[Booking | None] = [None] * len(steps)
    for name, wanted in places.items():
        booked = by_name.pop(name, [])
        if len(booked) == len(wanted):
            if len(booked) > 1:
                booked = in_route_order(booked, [steps[place] for place in wanted])
            for place, booking in zip(wanted, booked, strict=True):
                matched[place] = booking
        elif booked and (whole or len(booked) > len(wanted)):
            yield f"{_label(booked[0])} is scheduled {_times(len(booked))}, not {_times(len(wanted))}"
        elif whole:
            yield f"job {job.name} operation {name} (route {route.name}) is missing from the schedule"
    for name in by_name:
        yield f"job {job.name} has no operation {name} on route {route.name}"

    for step, match in zip(steps, matched, strict=True):
        if match is not None and (match.machine, match.end - match.start) not in step.options:
            yield _option_fault(step, match)
    for earlier, later in pairwise(filter(None, matched)):
        if later.start < earlier.end:
            yield (
                f"{_label(later)} starts at {to_text(later.start)}, "
                f"before operation {earlier.operation} ends at {to_text(earlier.end)}"
            )


def _option_fault(step: Operation, booking: Booking) -> str:
    needed = [to_text(ticks) for machine, ticks in step.options if machine == booking.machine]
    if not needed:
        allowed = " or ".join(option.machine for option in step.options)
        return f"{_label(booking)} is on machine {booking.machine}, but needs {allowed}"
    return (
        f"{_label(booking)} lasts {to_text(booking.end - booking.start)} ({_span(booking)}), "
        f"but takes {' or '.join(needed)} on machine {booking.machine}"
    )


def _overlaps(bookings: Sequence[Booking]) -> Iterator[str]:
    """One line for each booking that starts on a busy machine, so the list never outgrows the schedule."""
    by_machine: dict[str, list[Booking]] = defaultdict(list)
    for booking in bookings:
        if booking.end > booking.start:  # a step of zero length does not occupy its machine
            by_machine[booking.machine].append(booking)
    for machine, booked in by_machine.items():
        booked.sort(key=attrgetter("start"))
        holder = booked[0]
        for booking in booked[1:]:
            if booking.start < holder.end and booking != holder:  # a doubled row is its job's fault
                yield (
                    f"machine {machine}: {_label(booking)} ({_span(booking)}) "
                    f"overlaps {_label(holder)} ({_span(holder)})"
                )
            if booking.end > holder.end:
                holder = booking


def _label(booking: Booking) -> str:
    return f"job {booking.job} operation {booking.operation}"


def _span(booking: Booking) -> str:
    return f"{to_text(booking.start)} to {to_text(booking.end)}"


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count} times")
