"""What each job may ask of the machines."""

from functools import cache

from tsga.shop.model import Option, Shop
from tsga.shop.remaining import JobLeft

Demand = list[list[tuple[Option, ...]]]  # of a job: by route, the options of each step that needs a machine


def demands_of(shop: Shop, jobs: list[JobLeft]) -> list[Demand]:
    must_queue = cache(lambda options: all(map(shop.queues_for, options)))
    return [
        [
            [
                step.options
                for place, step in enumerate(route.operations)
                if place not in job.begun and must_queue(step.options)
            ]
            for route in job.routes
        ]
        for job in jobs
    ]


def fits_within(demands: list[Demand], idle: dict[str, int], makespan: int) -> bool:
    """Whether the work can be dealt out so that no machine's load and idle time pass the makespan.

    It tries one way: each job's first route, and each step where it ends soonest.
    """
    loads = dict(idle)
    for first_route, *_ in demands:
        for options in first_route:
            load, machine = min([(loads[machine] + ticks, machine) for machine, ticks in options])
            if load > makespan:
                return False
            loads[machine] = load
    return True
