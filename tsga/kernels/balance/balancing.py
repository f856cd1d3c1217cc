"""Tabu search over routes and machines for low strain.

It steers by a soft strain, which has few local minima, and keeps the choice that is best by a sharp one.
"""

import math

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balance.load_moves import easiest_route, easiest_transfer
from tsga.kernels.balance.loads import (
    SOFTNESS,
    Loads,
    set_scale,
    switch_route,
    take_off,
    take_on,
    tally,
    weigh_machines,
)
from tsga.kernels.chance import below
from tsga.kernels.compiled import as_index, as_int, inner, kernel, routine
from tsga.kernels.routes import route_count, route_length

TENURE, TENURE_SPAN = 4, 8
JOBS_SCANNED = 400
PREMIUM_RATE = 0.02


@inner
def _take_step(shop: ShopArrays, loads: Loads, random: np.ndarray, step: int) -> int:
    """Make the change that strains least and is not tabu. Gives the effort."""
    jobs = len(loads.routes)
    chosen_job, chosen_rank, chosen_option, least = -1, 0, -1, np.inf
    scanned, start = min(jobs, JOBS_SCANNED), below(random, jobs)
    for turn in range(start, start + scanned):
        job = turn - jobs if turn >= jobs else turn
        if route_count(shop, job) > 1 and loads.job_expiry[job] <= step:
            rank, rise = easiest_route(shop, loads, job)
            if rise < least:
                chosen_job, chosen_rank, chosen_option, least = job, rank, -1, rise
        if shop.has_machine_choice:
            option, rise = easiest_transfer(shop, loads, job, step)
            if rise < least:
                chosen_option, least = option, rise
    expiry = step + TENURE + below(random, TENURE_SPAN)
    if chosen_option >= 0:
        operation = shop.option_operation[chosen_option]
        take_off(shop, loads, loads.option[operation])
        take_on(shop, loads, as_index(chosen_option))
        loads.operation_expiry[operation] = expiry
    elif chosen_job >= 0:
        switch_route(shop, loads, as_int(chosen_job), as_int(chosen_rank))
        loads.job_expiry[chosen_job] = expiry
    return len(shop.option_time) * scanned // jobs + 20 * scanned + 12 * shop.machine_count + 4 * jobs


@routine
def strain(shop: ShopArrays, loads: Loads, softness: float) -> float:
    peak = 0
    for load in loads.load:
        peak = max(peak, load)
    for job in range(len(loads.routes)):
        peak = max(peak, route_length(shop, shop.first_route[job] + loads.routes[job]))
    total = 0.0
    for load in loads.load:
        total += math.exp((load - peak) / softness)
    for job in range(len(loads.routes)):
        excess = (route_length(shop, shop.first_route[job] + loads.routes[job]) - peak) / softness
        total += math.exp(excess) if excess > -10 else 0.0
    return peak + softness * math.log(total)


@inner
def _charge_premiums(loads: Loads) -> None:
    """Raise the price of machines that stay fuller than the rest, as a linear programme's duals would."""
    weighted = total = 0.0
    for machine in range(len(loads.load)):
        weighted += loads.weight[machine] * loads.load[machine]
        total += loads.weight[machine]
    limit = 2 * loads.scale[SOFTNESS]
    for machine in range(len(loads.load)):
        premium = loads.premium[machine] + PREMIUM_RATE * (loads.load[machine] - weighted / total)
        loads.premium[machine] = max(-limit, min(limit, premium))


@inner
def _copy(source: np.ndarray, target: np.ndarray) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@routine
def rebalance(
    shop: ShopArrays, loads: Loads, random: np.ndarray, sharp: float, enough: float, effort_limit: int
) -> int:
    """Search until the strain at softness `sharp` is low enough. Gives the effort, and leaves a tally due."""
    least, effort, step = np.inf, 0, 0
    while True:
        current = strain(shop, loads, sharp)
        if current < least:
            least = current
            _copy(loads.routes, loads.kept_routes)
            _copy(loads.option, loads.kept_option)
        if least <= enough or effort >= effort_limit:
            break
        step += 1
        weigh_machines(loads)
        effort += _take_step(shop, loads, random, as_int(step))
        _charge_premiums(loads)
    _copy(loads.kept_routes, loads.routes)
    _copy(loads.kept_option, loads.option)
    loads.job_expiry[:] = 0
    loads.operation_expiry[:] = 0
    return effort + len(loads.option)


@kernel
def balance(
    shop: ShopArrays,
    loads: Loads,
    random: np.ndarray,
    soft: float,
    sharp: float,
    enough: float,
    effort_limit: int,
) -> int:
    """`rebalance` for loads that have not been weighed yet."""
    set_scale(shop, loads, tally(shop, loads), max(soft, sharp))
    return rebalance(shop, loads, random, sharp, enough, effort_limit)
