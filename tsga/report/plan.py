"""A schedule as a planner reads it: by job, by machine, and along its critical path."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tsga.shop.model import Shop
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.ticks import to_number


class Queue(NamedTuple):
    """One machine's work."""

    machine: str
    places: list[int]  # in the plan's bookings, earliest first
    busy: int  # ticks


class Plan:
    """Both reports draw on this, so they cannot disagree. The schedule must be feasible."""

    def __init__(self, shop: Shop, schedule: Schedule) -> None:
        self.shop = shop
        self.makespan = schedule.makespan
        self.routes = schedule.routes
        self.by_job = _by_job(shop, schedule)
        self.bookings = [booking for steps in self.by_job.values() for booking in steps]
        self.queues = _queues(shop, self.bookings)
        self.critical_path = _critical_path(self.bookings)
        # In the input's unit, a number for each booking.
        self.starts = [to_number(booking.start) for booking in self.bookings]
        self.ends = [to_number(booking.end) for booking in self.bookings]

    def utilisation(self, queue: Queue) -> float:
        return queue.busy / self.makespan if self.makespan else 0.0


def natural_order(name: str) -> list[tuple[int, str]]:
    """A sort key that puts M2 before M10."""
    parts = re.split(r"0*([0-9]+)", name.casefold())
    return [(len(part) if index % 2 else 0, part) for index, part in enumerate(parts)]


def _by_job(shop: Shop, schedule: Schedule) -> dict[str, list[Booking]]:
    """In route order, even if the schedule was sorted another way in a spreadsheet."""
    by_job: dict[str, list[Booking]] = {job.name: [] for job in shop.jobs}
    for booking in schedule.bookings:
        by_job[booking.job].append(booking)
    for steps in by_job.values():
        steps.sort(key=lambda booking: (booking.start, booking.end))
    return by_job


def _queues(shop: Shop, bookings: Sequence[Booking]) -> list[Queue]:
    places: dict[str, list[int]] = {machine: [] for machine in sorted(shop.machines, key=natural_order)}
    busy = dict.fromkeys(places, 0)
    for place, (_, _, _, machine, start, end) in enumerate(bookings):
        places[machine].append(place)
        busy[machine] += end - start
    times = [booking[4:] for booking in bookings]
    return [Queue(name, sorted(places[name], key=times.__getitem__), busy[name]) for name in places]


def _critical_path(bookings: Sequence[Booking]) -> list[int]:
    """One chain of bookings that ends at the makespan, each starting just as the one before it ends."""
    freed_by = {(b.machine, b.end): place for place, b in enumerate(bookings) if b.end > b.start}
    path = []
    place = max(range(len(bookings)), key=lambda place: bookings[place].end, default=None)
    while place is not None:
        path.append(place)
        booking, before = bookings[place], bookings[place - 1]
        if place > 0 and before.job == booking.job and before.end == booking.start:
            place -= 1
        elif booking.end > booking.start:
            place = freed_by.get((booking.machine, booking.start))
        else:  # a step of zero length does not wait for its machine
            place = None
    return path[::-1]
