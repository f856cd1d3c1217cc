"""A lower bound from spreading the load over routes and machines as evenly as fractions allow.

Any weights on the machines give a bound: the makespan is at least the weighted mean of their loads, and
each job adds at least its cheapest route at those weights. The linear program only finds good weights (its
duals). The bound is then worked out in whole numbers, so no rounding in the solver can make it too high.
"""

import time
from random import Random

from tsga.shop.bounds.demands import Demand, demands_of, fits_within
from tsga.shop.bounds.quick import quick_bound, round_up
from tsga.shop.model import Shop
from tsga.shop.remaining import JobLeft, jobs_left, machines_left

# A larger program would take a core from the search for long, so it is solved for a sample of the jobs.
MOST_COLUMNS = 50_000
# Beyond this many, the program is solved only if it may beat the quick bound.
FEW_OPERATIONS = 1000


def load_bound(shop: Shop, seconds: float = 30.0) -> int:
    """In ticks. 0 when the time runs out, when it is known to add nothing, or under another objective."""
    deadline = time.monotonic() + seconds
    known = quick_bound(shop) if shop.plant.objective == "makespan" and _has_choice(shop) else 0
    if not known:
        return 0
    jobs = jobs_left(shop)
    demands, idle = demands_of(shop, jobs), _idle_times(shop, jobs, known)
    if shop.operation_count > FEW_OPERATIONS and fits_within(demands, idle, known):
        return 0
    from tsga.shop.bounds.load_program import best_weights  # loads OR-Tools

    sample = _sample(demands)
    weights = best_weights(sample, len(demands) / len(sample), idle, known, deadline)
    if not any(weights.values()):
        return 0
    even = dict.fromkeys(weights, 1)  # these can beat a sample's weights
    bound = max(_weighted_load(demands, idle, each) for each in (weights, even))
    return round_up(shop, bound)


def _has_choice(shop: Shop) -> bool:
    return any(len(job.routes) > 1 for job in shop.jobs) or any(len(options) > 1 for options in shop.choices)


def _weighted_load(demands: list[Demand], idle: dict[str, int], weights: dict[str, int]) -> int:
    weighted = sum(weights[machine] * ticks for machine, ticks in idle.items())
    for demand in demands:
        weighted += min(
            sum(min(weights[machine] * ticks for machine, ticks in options) for options in route)
            for route in demand
        )
    return -(-weighted // sum(weights.values()))


def _idle_times(shop: Shop, jobs: list[JobLeft], known: int) -> dict[str, int]:
    """How long each machine must go without the work that is left: before the first of it and after the last.

    A machine that gets no work is idle for just the makespan, so none may claim more than a known bound.
    """
    heads = dict.fromkeys(shop.machines, known)
    tails = dict(heads)
    for job in jobs:
        for route in job.routes:
            places = [place for place in range(len(route.operations)) if place not in job.begun]
            in_a_row = all(step.needs is None and step.transfer is None for step in route.operations)
            least = [route.operations[place].least_ticks if in_a_row else 0 for place in places]
            head, tail = job.ready, sum(least)
            for place, work in zip(places, least, strict=True):
                tail -= work
                for option in route.operations[place].options:
                    if option.occupies:
                        heads[option.machine] = min(heads[option.machine], head)
                        tails[option.machine] = min(tails[option.machine], tail)
                head += work
    left = machines_left(shop)
    return {name: min(known, max(heads[name], left[name].free) + tails[name]) for name in shop.machines}


def _sample(demands: list[Demand]) -> list[Demand]:
    routes = [route for demand in demands for route in demand]
    columns = len(routes) + sum(len(options) for route in routes for options in route if len(options) > 1)
    if columns <= MOST_COLUMNS:
        return demands
    return Random(0).sample(demands, max(1, len(demands) * MOST_COLUMNS // columns))
