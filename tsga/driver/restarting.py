"""From schedule.csv back to the search's terms, for a checkpoint that this version cannot read."""

from collections import defaultdict

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.search.encoding import as_solution, ranked_routes
from tsga.search.messages import Solution
from tsga.shop.model import Shop
from tsga.shop.schedule import Booking, Schedule


def to_solution(shop: Shop, arrays: ShopArrays, schedule: Schedule) -> Solution:
    """The inverse of `to_schedule`, for a schedule that has been verified."""
    by_job: defaultdict[str, list[Booking]] = defaultdict(list)
    for booking in sorted(schedule.bookings, key=lambda booking: (booking.start, booking.end)):
        by_job[booking.job].append(booking)
    routes, options, starts = [], [], []
    for number, job in enumerate(shop.jobs):
        ranked = ranked_routes(job)
        rank = [route.name for route in ranked].index(schedule.routes[job.name])
        routes.append(rank)
        index = int(arrays.first_operation[arrays.first_route[number] + rank])
        for operation, booking in zip(ranked[rank].operations, by_job[job.name], strict=True):
            if operation.least_ticks > 0:
                choice = [tuple(option) for option in operation.options].index(
                    (booking.machine, booking.end - booking.start)
                )
                options.append(int(arrays.first_option[index]) + choice)
                starts.append(booking.start // arrays.step_ticks)
                index += 1
    return as_solution(arrays, np.array(routes), np.array(options, np.int64), np.array(starts, np.int64))
