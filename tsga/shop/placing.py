"""Match bookings to the shop's steps by their labels."""

from collections import defaultdict
from collections.abc import Iterable

from tsga.shop.model import Shop
from tsga.shop.repeats import in_route_order
from tsga.shop.schedule import Booking
from tsga.shop.situation import Placement


def placements_of(shop: Shop, bookings: Iterable[Booking]) -> list[Placement]:
    """By job, in route order. A booking that names no step of this shop is left out."""
    booked: dict[tuple[str, str], dict[str, list[Booking]]]
    booked = defaultdict(lambda: defaultdict(list))
    for booking in bookings:
        booked[booking.job, booking.route][booking.operation].append(booking)
    placements = []
    for job in shop.jobs:
        for route in job.routes:
            by_name = booked.get((job.name, route.name), {})
            for name, namesakes in by_name.items():
                if len(namesakes) > 1:
                    steps = [step for step in route.operations if step.name == name]
                    first = sorted(namesakes, key=lambda booking: (booking.start, booking.end))[: len(steps)]
                    namesakes[:] = reversed(in_route_order(first, steps))
            for place, step in enumerate(route.operations):
                if by_name.get(step.name):
                    placements.append(Placement(job.name, route.name, place, *by_name[step.name].pop()[3:]))
    return placements


def bookings_of(shop: Shop, placements: Iterable[Placement]) -> tuple[Booking, ...]:
    """By job, in route order."""
    jobs = {job.name: (number, job) for number, job in enumerate(shop.jobs)}
    return tuple(
        Booking(job, route, jobs[job][1].route_named(route).operations[place].name, machine, start, end)
        for job, route, place, machine, start, end in sorted(placements, key=lambda at: (jobs[at.job][0], at))
    )
