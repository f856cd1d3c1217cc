"""A lower bound from spreading the load over routes and machines as evenly as fractions allow.

Any weights on the machines give a bound: the makespan is at least the weighted mean of their loads, and
each job adds at least its cheapest route at those weights. The linear program only finds good weights (its
duals). The bound is then worked out in whole numbers, so no rounding in the solver can make it too high.
"""

import time
from collections import defaultdict
from random import Random

import highspy
import numpy as np

from tsga.shop.bounds.quick import quick_bound, round_up
from tsga.shop.model import Job, Shop

_WEIGHT_SCALE = 2**48
# A larger program would take a core from the search for long, so it is solved for a sample of the jobs.
MOST_COLUMNS = 50_000


def load_bound(shop: Shop, seconds: float = 30.0) -> int:
    """In ticks. 0 when the time runs out, or when the shop has no choice to relax."""
    deadline = time.monotonic() + seconds
    has_choice = any(len(job.routes) > 1 for job in shop.jobs) or any(
        len(step.options) > 1 for step in shop.operations()
    )
    known = quick_bound(shop) if has_choice else 0
    if not known:
        return 0
    idle = _idle_times(shop, known)
    weights = _best_weights(shop, idle, known, deadline)
    if not any(weights.values()):
        return 0
    even = dict.fromkeys(weights, 1)  # these can beat a sample's weights
    return round_up(shop, max(_weighted_load(shop, idle, each) for each in (weights, even)))


def _weighted_load(shop: Shop, idle: dict[str, int], weights: dict[str, int]) -> int:
    weighted = sum(weights[machine] * ticks for machine, ticks in idle.items())
    for job in shop.jobs:
        weighted += min(
            sum(min(weights[machine] * ticks for machine, ticks in step.options) for step in route.operations)
            for route in job.routes
        )
    return -(-weighted // sum(weights.values()))


def _idle_times(shop: Shop, known: int) -> dict[str, int]:
    """How long each machine must stand idle: before its first operation and after its last.

    A machine that gets no work is idle for just the makespan, so none may claim more than a known bound.
    """
    heads = dict.fromkeys(shop.machines, known)
    tails = dict(heads)
    for job in shop.jobs:
        for route in job.routes:
            least = [step.least_ticks for step in route.operations]
            head, tail = 0, sum(least)
            for step, work in zip(route.operations, least, strict=True):
                tail -= work
                for machine, ticks in step.options:
                    if ticks:
                        heads[machine] = min(heads[machine], head)
                        tails[machine] = min(tails[machine], tail)
                head += work
    return {machine: min(known, heads[machine] + tails[machine]) for machine in shop.machines}


def _best_weights(shop: Shop, idle: dict[str, int], unit: int, deadline: float) -> dict[str, int]:
    program = _program(*_sample(shop), idle, unit)
    seconds = deadline - time.monotonic()
    if seconds <= 0:
        return {}
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("time_limit", seconds)
    solver.setOptionValue("solver", "ipx")
    solver.passModel(program)
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return {}
    duals = solver.getSolution().row_dual
    return {machine: round(abs(dual) * _WEIGHT_SCALE) for machine, dual in zip(idle, duals, strict=False)}


def _sample(shop: Shop) -> tuple[list[Job], float]:
    """The jobs for the program, and how many of the shop's each one stands for."""
    columns = sum(len(job.routes) for job in shop.jobs)
    columns += sum(len(step.options) for step in shop.operations() if len(step.options) > 1)
    if columns <= MOST_COLUMNS:
        return list(shop.jobs), 1.0
    count = max(1, len(shop.jobs) * MOST_COLUMNS // columns)
    return Random(0).sample(shop.jobs, count), len(shop.jobs) / count


def _program(jobs: list[Job], copies: float, idle: dict[str, int], unit: int) -> highspy.HighsLp:
    """Minimise the makespan over shares of routes and of options. The first rows are the machines'."""
    row_of = {machine: row for row, machine in enumerate(idle)}
    equalities: list[float] = []
    columns: list[dict[int, float]] = [dict.fromkeys(row_of.values(), -1.0)]  # the makespan

    def new_equality(total: float) -> int:
        equalities.append(total)
        return len(row_of) + len(equalities) - 1

    for job in jobs:
        job_row = new_equality(copies)  # the shares of a job's routes add up to all of it
        for route in job.routes:
            share: dict[int, float] = defaultdict(float, {job_row: 1.0})
            for options in (step.options for step in route.operations):
                if len(options) == 1:
                    share[row_of[options[0].machine]] += options[0].ticks / unit
                    continue
                step_row = new_equality(0.0)  # the shares of a step's options add up to its route's
                share[step_row] = -1.0
                columns += [{step_row: 1.0, row_of[machine]: ticks / unit} for machine, ticks in options]
            columns.append(share)

    program = highspy.HighsLp()
    program.num_col_ = len(columns)
    program.num_row_ = len(row_of) + len(equalities)
    program.col_cost_ = np.r_[1.0, np.zeros(len(columns) - 1)]
    program.col_lower_ = np.zeros(len(columns))
    program.col_upper_ = np.full(len(columns), np.inf)
    program.row_lower_ = [-np.inf] * len(row_of) + equalities
    program.row_upper_ = [-ticks / unit for ticks in idle.values()] + equalities
    program.a_matrix_.start_ = np.cumsum([0, *map(len, columns)])
    program.a_matrix_.index_ = [row for column in columns for row in column]
    program.a_matrix_.value_ = [value for column in columns for value in column.values()]
    return program
