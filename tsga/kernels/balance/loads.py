"""Strain: a soft maximum of machine loads and route lengths. It ranks choices without scheduling them.

A load weighs exp((load - peak) / softness), so adding an operation multiplies its machine's weight by a
factor that is computed once.
"""

import math
from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.compiled import as_index, inner, routine
from tsga.kernels.routes import route_length, route_span

# The fields of `Loads.scale`.
PEAK, SOFTNESS = range(2)


class Loads(NamedTuple):
    routes: np.ndarray  # by job
    option: np.ndarray  # by operation
    load: np.ndarray  # by machine
    weight: np.ndarray  # by machine
    premium: np.ndarray  # by machine: extra load charged to one that keeps being the fullest
    factor: np.ndarray  # by option
    route_weight: np.ndarray
    scale: np.ndarray
    job_expiry: np.ndarray  # until which step a job may not change its route again
    operation_expiry: np.ndarray  # likewise its machine
    kept_routes: np.ndarray  # the best choice met
    kept_option: np.ndarray


def new_loads(shop: ShopArrays, routes: np.ndarray, options: np.ndarray) -> Loads:
    """`options` must cover the operations of these routes."""
    jobs, machines = len(routes), shop.machine_count
    option_of = shop.first_option[:-1].copy()
    option_of[shop.option_operation[options]] = options
    return Loads(
        routes=routes.astype(np.int32),
        option=option_of,
        load=np.zeros(machines, np.int64),
        weight=np.zeros(machines),
        premium=np.zeros(machines),
        factor=np.zeros(len(shop.option_time)),
        route_weight=np.zeros(len(shop.first_operation) - 1),
        scale=np.ones(2),
        job_expiry=np.zeros(jobs, np.int64),
        operation_expiry=np.zeros(len(shop.job_of), np.int64),
        kept_routes=np.zeros(jobs, np.int32),
        kept_option=option_of.copy(),
    )


@inner
def _grow(excess: float) -> float:
    return math.exp(max(-200.0, min(excess, 200.0)))


@routine
def tally(shop: ShopArrays, loads: Loads) -> int:
    """Add up the loads from the routes and options. Gives the greatest load or route length."""
    for machine in range(shop.machine_count):
        loads.load[machine] = 0
    peak = 0
    for job in range(len(loads.routes)):
        begin, end = route_span(shop, job, loads.routes[job])
        for option in loads.option[begin:end]:
            loads.load[shop.option_machine[option]] += shop.option_time[option]
            peak = max(peak, loads.load[shop.option_machine[option]])
        peak = max(peak, route_length(shop, shop.first_route[job] + loads.routes[job]))
    return peak


@inner
def weigh_machines(loads: Loads) -> None:
    for machine in range(len(loads.load)):
        excess = loads.load[machine] + loads.premium[machine] - loads.scale[PEAK]
        loads.weight[machine] = _grow(excess / loads.scale[SOFTNESS])


@routine
def set_scale(shop: ShopArrays, loads: Loads, peak: int, softness: float) -> None:
    loads.scale[PEAK], loads.scale[SOFTNESS] = peak, softness
    for option in range(len(loads.factor)):
        loads.factor[option] = _grow(shop.option_time[option] / softness)
    for route in range(len(loads.route_weight)):
        loads.route_weight[route] = _grow((route_length(shop, route) - peak) / softness)


@inner
def easiest_option(shop: ShopArrays, loads: Loads, operation: int) -> tuple[int, float]:
    """The option that adds the least weight, and how much."""
    easiest = shop.first_option[operation]
    least = loads.weight[shop.option_machine[easiest]] * (loads.factor[easiest] - 1)
    for option in range(easiest + as_index(1), shop.first_option[operation + 1]):
        rise = loads.weight[shop.option_machine[option]] * (loads.factor[option] - 1)
        if rise < least:
            easiest, least = as_index(option), rise
    return easiest, least


@inner
def take_on(shop: ShopArrays, loads: Loads, option: int) -> None:
    loads.option[shop.option_operation[option]] = option
    loads.load[shop.option_machine[option]] += shop.option_time[option]
    loads.weight[shop.option_machine[option]] *= loads.factor[option]


@inner
def take_off(shop: ShopArrays, loads: Loads, option: int) -> float:
    """Gives the weight shed."""
    machine = shop.option_machine[option]
    before = loads.weight[machine]
    loads.load[machine] -= shop.option_time[option]
    loads.weight[machine] = before / loads.factor[option]
    return before - loads.weight[machine]


@routine
def switch_route(shop: ShopArrays, loads: Loads, job: int, rank: int) -> None:
    """Give the job another route, on the machines that add the least weight."""
    begin, end = route_span(shop, job, loads.routes[job])
    for option in loads.option[begin:end]:
        take_off(shop, loads, option)
    loads.routes[job] = rank
    begin, end = route_span(shop, job, loads.routes[job])
    for operation in range(begin, end):
        take_on(shop, loads, easiest_option(shop, loads, operation)[0])
