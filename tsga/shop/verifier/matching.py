"""Tell which step each booking stands for, and what is missing, doubled or unknown."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

from tsga.shop.model import Job, Operation, Route, Shop
from tsga.shop.repeats import in_route_order
from tsga.shop.schedule import Booking


class Step(NamedTuple):
    booking: Booking
    operation: Operation
    place: int


class BookedRoute(NamedTuple):
    job: Job
    route: Route
    steps: list[Step]  # those that have their booking, in route order

    @property
    def in_a_row(self) -> bool:
        return all(operation.needs is None for operation in self.route.operations)


class Matching:
    def __init__(self, shop: Shop, bookings: Iterable[Booking]) -> None:
        self.routes: list[BookedRoute] = []
        self.faults: list[str] = []
        by_job: dict[str, dict[str, list[Booking]]] = defaultdict(lambda: defaultdict(list))
        for booking in bookings:
            by_job[booking.job][booking.route].append(booking)
        for job in shop.jobs:
            self._match_job(job, by_job.pop(job.name, {}))
        self.faults += [f"job {name} is not in the shop" for name in by_job]

    def _match_job(self, job: Job, by_route: dict[str, list[Booking]]) -> None:
        if not by_route:
            self.faults.append(f"job {job.name} is missing from the schedule")
        if len(by_route) > 1:
            names = " and ".join(sorted(by_route))
            self.faults.append(f"job {job.name} mixes routes {names}; it must follow one")
        routes = {route.name: route for route in job.routes}
        for name, booked in by_route.items():
            if name in routes:
                self._match_route(job, routes[name], booked, whole=len(by_route) == 1)
            else:
                self.faults.append(f"job {job.name} has no route {name}; it has {', '.join(routes)}")

    def _match_route(self, job: Job, route: Route, bookings: list[Booking], *, whole: bool) -> None:
        """Steps are not called missing from a job that mixes routes: nobody knows which route was meant."""
        operations = route.operations
        names = [operation.name for operation in operations]
        if [booking.operation for booking in bookings] == names and len(set(names)) == len(names):
            # As tsga lists them, so there is nothing to search for.
            self.routes.append(BookedRoute(job, route, list(map(Step, bookings, operations, count()))))
            return
        places: dict[str, list[int]] = defaultdict(list)
        for place, operation in enumerate(operations):
            places[operation.name].append(place)
        by_name: dict[str, list[Booking]] = defaultdict(list)
        for booking in bookings:
            by_name[booking.operation].append(booking)

        steps: list[Step | None] = [None] * len(operations)
        for name, wanted in places.items():
            booked = by_name.pop(name, [])
            if len(booked) == len(wanted):
                if len(booked) > 1:
                    booked = in_route_order(booked, [operations[place] for place in wanted])
                for place, booking in zip(wanted, booked, strict=True):
                    steps[place] = Step(booking, operations[place], place)
            elif booked and (whole or len(booked) > len(wanted)):
                counts = f"{_times(len(booked))}, not {_times(len(wanted))}"
                self.faults.append(f"{label(booked[0])} is scheduled {counts}")
            elif whole:
                step = f"job {job.name} operation {name} (route {route.name})"
                self.faults.append(f"{step} is missing from the schedule")
        self.faults += [f"job {job.name} has no operation {name} on route {route.name}" for name in by_name]
        self.routes.append(BookedRoute(job, route, list(filter(None, steps))))


def label(booking: Booking) -> str:
    return f"job {booking.job} operation {booking.operation}"


def _times(number: int) -> str:
    return {1: "once", 2: "twice"}.get(number, f"{number} times")
