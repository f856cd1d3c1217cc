"""Match bookings to the shop's steps by their labels."""

from collections import defaultdict
from collections.abc import Iterable

from tsga.shop.model import Route, Shop
from tsga.shop.remembering import once_a_shop
from tsga.shop.repeats import in_route_order
from tsga.shop.schedule import Booking
from tsga.shop.situation import Placement


def placements_of(shop: Shop, bookings: Iterable[Booking]) -> list[Placement]:
    """By job, in route order. A booking that names no step of this shop is left out."""
    booked: defaultdict[tuple[str, str], list[Booking]] = defaultdict(list)
    for booking in bookings:
        booked[booking.job, booking.route].append(booking)
    return [
        Placement(job.name, route.name, place, *booking[3:])
        for job in shop.jobs
        for route in job.routes
        if (job.name, route.name) in booked
        for place, booking in _by_place(route, booked[job.name, route.name])
    ]


@once_a_shop
def earlier_placements(shop: Shop) -> tuple[Placement, ...]:
    """Of the schedule that the shop is planned again from. Each scoring asks for them."""
    return tuple(placements_of(shop, shop.situation.earlier))


def _by_place(route: Route, bookings: list[Booking]) -> Iterable[tuple[int, Booking]]:
    names = [step.name for step in route.operations]
    if [booking.operation for booking in bookings] == names and len(set(names)) == len(names):
        return enumerate(bookings)  # as tsga lists them
    by_name: defaultdict[str, list[Booking]] = defaultdict(list)
    for booking in bookings:
        by_name[booking.operation].append(booking)
    for name, namesakes in by_name.items():
        if len(namesakes) > 1:
            steps = [step for step in route.operations if step.name == name]
            first = sorted(namesakes, key=lambda booking: (booking.start, booking.end))[: len(steps)]
            namesakes[:] = reversed(in_route_order(first, steps))
    return [(place, by_name[name].pop()) for place, name in enumerate(names) if by_name.get(name)]


def bookings_of(shop: Shop, placements: Iterable[Placement]) -> tuple[Booking, ...]:
    """By job, in route order."""
    jobs = {job.name: (number, job) for number, job in enumerate(shop.jobs)}
    return tuple(
        Booking(at.job, at.route, jobs[at.job][1].route_named(at.route).operations[at.place].name, *at[3:])
        for at in sorted(placements, key=lambda at: (jobs[at.job][0], at[:6]))
    )
