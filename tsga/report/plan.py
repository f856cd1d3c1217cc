"""A schedule as a planner reads it: by job, by machine, and along its critical path."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tsga.shop.model import Shop
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.ticks import TICKS_PER_UNIT


class Queue(NamedTuple):
    """One machine's work."""

    machine: str
    places: np.ndarray  # in the plan's bookings, earliest first
    busy: int  # ticks


class Plan:
    """Both reports draw on this, so they cannot disagree. The schedule must be feasible."""

    def __init__(self, shop: Shop, schedule: Schedule) -> None:
        self.shop = shop
        self.makespan = schedule.makespan
        self.by_job = _by_job(shop, schedule)
        self.bookings = [booking for steps in self.by_job.values() for booking in steps]
        self.machine_numbers = {name: n for n, name in enumerate(sorted(shop.machines, key=natural_order))}

        fields = [[booking[field] for booking in self.bookings] for field in range(len(Booking._fields))]
        jobs, routes, operations, machines = (np.array(names, dtype=object) for names in fields[:4])
        starts, ends = (np.array(ticks, dtype=np.int64) for ticks in fields[4:])
        # The bookings as users see them, with times in the input's unit.
        self.columns = {
            "job": jobs,
            "route": routes,
            "operation": operations,
            "machine": machines,
            "start": _in_units(starts),
            "end": _in_units(ends),
            "duration": _in_units(ends - starts),
        }
        self.booked_machines = np.array([self.machine_numbers[name] for name in machines])
        order = np.lexsort((ends, starts, self.booked_machines))
        firsts = np.searchsorted(self.booked_machines[order], range(1, len(self.machine_numbers)))
        self.queues = [
            Queue(machine, places, int((ends[places] - starts[places]).sum()))
            for machine, places in zip(self.machine_numbers, np.split(order, firsts), strict=True)
        ]
        self.critical_path = _critical_path(self.bookings, int(ends.argmax()), order[(ends > starts)[order]])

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
        steps.sort(key=lambda booking: booking.start + booking.end)  # a job's steps never overlap
    return by_job


def _in_units(ticks: np.ndarray) -> np.ndarray:
    whole, fraction = np.divmod(ticks, TICKS_PER_UNIT)
    return ticks / TICKS_PER_UNIT if fraction.any() else whole


def _critical_path(bookings: Sequence[Booking], last: int, in_machine_order: np.ndarray) -> list[int]:
    """One chain of bookings up to the last, each starting just as the one before it ends.

    `in_machine_order` leaves out the steps of zero length, which neither wait for a machine nor hold it.
    """
    before_on_machine = np.full(len(bookings), -1)
    before_on_machine[in_machine_order[1:]] = in_machine_order[:-1]
    path = [last]
    while True:
        booking, in_job, on_machine = bookings[path[-1]], path[-1] - 1, int(before_on_machine[path[-1]])
        job_step, machine_step = bookings[in_job], bookings[on_machine]
        if in_job >= 0 and (job_step.job, job_step.end) == (booking.job, booking.start):
            path.append(in_job)
        elif on_machine >= 0 and (machine_step.machine, machine_step.end) == (booking.machine, booking.start):
            path.append(on_machine)
        else:
            return path[::-1]
