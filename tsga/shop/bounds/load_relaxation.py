"""A lower bound from spreading the load over routes and machines as evenly as fractions allow.

Any weights on the machines give a bound: the makespan is at least the weighted mean of their loads, and
each job adds at least its cheapest route at those weights. The linear program only finds good weights (its
duals). The bound is then worked out in whole numbers, so no rounding in the solver can make it too high.
"""

import time
from collections import defaultdict
from datetime import timedelta
from random import Random

from ortools.math_opt.python import mathopt

from tsga.shop.bounds.quick import quick_bound, round_up
from tsga.shop.model import Option, Shop
from tsga.shop.remaining import JobLeft, jobs_left, machines_left

_WEIGHT_SCALE = 2**48
# A larger program would take a core from the search for long, so it is solved for a sample of the jobs.
MOST_COLUMNS = 50_000
MOST_SECONDS = 3600.0  # the solver takes no infinite limit

Demand = list[list[tuple[Option, ...]]]  # of a job: by route, the options of each step that needs a machine


def load_bound(shop: Shop, seconds: float = 30.0) -> int:
    """In ticks. 0 when the time runs out, when there is no choice to relax, or under another objective."""
    deadline = time.monotonic() + seconds
    has_choice = any(len(job.routes) > 1 for job in shop.jobs) or any(
        len(step.options) > 1 for step in shop.operations()
    )
    known = quick_bound(shop) if has_choice and shop.plant.objective == "makespan" else 0
    if not known:
        return 0
    jobs = jobs_left(shop)
    demands, idle = [_demand(shop, job) for job in jobs], _idle_times(shop, jobs, known)
    weights = _best_weights(demands, idle, known, deadline)
    if not any(weights.values()):
        return 0
    even = dict.fromkeys(weights, 1)  # these can beat a sample's weights
    bound = max(_weighted_load(demands, idle, each) for each in (weights, even))
    return round_up(shop, bound)


def _demand(shop: Shop, job: JobLeft) -> Demand:
    return [
        [
            step.options
            for place, step in enumerate(route.operations)
            if place not in job.begun and all(map(shop.queues_for, step.options))
        ]
        for route in job.routes
    ]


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
            in_a_row = all(step.needs is None for step in route.operations)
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


def _best_weights(demands: list[Demand], idle: dict[str, int], unit: int, deadline: float) -> dict[str, int]:
    """Minimise the makespan over shares of routes and of options."""
    program = mathopt.Model()
    makespan = program.add_variable(lb=0)
    program.minimize(makespan)
    loads = {machine: program.add_linear_constraint(ub=-ticks / unit) for machine, ticks in idle.items()}
    for load in loads.values():
        load.set_coefficient(makespan, -1)
    sample = _sample(demands)
    for demand in sample:
        _share_out(program, loads, demand, len(demands) / len(sample), unit)
    seconds = min(MOST_SECONDS, deadline - time.monotonic())
    if seconds <= 0:
        return {}
    # Simplex takes several times as long where steps have many options.
    parameters = mathopt.SolveParameters(timedelta(seconds=seconds), lp_algorithm=mathopt.LPAlgorithm.BARRIER)
    result = mathopt.solve(program, mathopt.SolverType.HIGHS, params=parameters)
    if not result.has_dual_feasible_solution():
        return {}
    return {machine: round(abs(result.dual_values(row)) * _WEIGHT_SCALE) for machine, row in loads.items()}


def _share_out(
    program: mathopt.Model,
    loads: dict[str, mathopt.LinearConstraint],
    demand: Demand,
    copies: float,
    unit: int,
) -> None:
    whole_job = program.add_linear_constraint(lb=copies, ub=copies)  # its routes' shares add up to all of it
    for route in demand:
        share = program.add_variable(lb=0)
        whole_job.set_coefficient(share, 1)
        unavoidable: defaultdict[str, int] = defaultdict(int)
        for options in route:
            if len(options) == 1:
                unavoidable[options[0].machine] += options[0].ticks
                continue
            whole_step = program.add_linear_constraint(
                lb=0, ub=0
            )  # its options' shares add up to its route's
            whole_step.set_coefficient(share, -1)
            for machine, ticks in options:
                part = program.add_variable(lb=0)
                whole_step.set_coefficient(part, 1)
                loads[machine].set_coefficient(part, ticks / unit)
        for machine, ticks in unavoidable.items():
            loads[machine].set_coefficient(share, ticks / unit)


def _sample(demands: list[Demand]) -> list[Demand]:
    routes = [route for demand in demands for route in demand]
    columns = len(routes) + sum(len(options) for route in routes for options in route if len(options) > 1)
    if columns <= MOST_COLUMNS:
        return demands
    return Random(0).sample(demands, max(1, len(demands) * MOST_COLUMNS // columns))
