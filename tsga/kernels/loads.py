"""Strain: a soft maximum of machine loads and job lengths. It ranks route choices without scheduling them."""

import math
from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.compiled import inner

PEAK, SOFTNESS, TOTAL = range(3)


class Loads(NamedTuple):
    routes: np.ndarray  # by job
    option: np.ndarray  # by operation
    amount: np.ndarray  # each machine's load, then each job's length
    weight: np.ndarray  # exp((amount - peak) / softness) of each
    scale: np.ndarray  # the peak, the softness and the total weight


def new_loads(shop: ShopArrays) -> Loads:
    jobs = len(shop.first_route) - 1
    return Loads(
        routes=np.zeros(jobs, np.int32),
        option=shop.first_option[:-1].copy(),
        amount=np.zeros(shop.machine_count + jobs, np.int64),
        weight=np.zeros(shop.machine_count + jobs),
        scale=np.ones(3),
    )


@inner
def route_span(shop: ShopArrays, job: int, rank: int) -> tuple[int, int]:
    """The first operation of a job's route, and the one past its last."""
    route = np.int64(shop.first_route[job]) + rank
    return np.int64(shop.first_operation[route]), np.int64(shop.first_operation[route + 1])


@inner
def route_count(shop: ShopArrays, job: int) -> int:
    return np.int64(shop.first_route[job + 1]) - np.int64(shop.first_route[job])


@inner
def _weight(loads: Loads, amount: int) -> float:
    # The cap keeps the running total exact enough when a trial change overloads a machine.
    excess = (amount - loads.scale[PEAK]) / loads.scale[SOFTNESS]
    return math.exp(excess) if excess < 12 else math.exp(12) * (1 + math.log(excess / 12))


@inner
def add(loads: Loads, index: int, time: int) -> None:
    loads.amount[index] += time
    weight = _weight(loads, loads.amount[index])
    loads.scale[TOTAL] += weight - loads.weight[index]
    loads.weight[index] = weight


@inner
def strain(loads: Loads) -> float:
    return loads.scale[PEAK] + loads.scale[SOFTNESS] * math.log(max(loads.scale[TOTAL], 1e-9))


@inner
def tally(shop: ShopArrays, loads: Loads) -> int:
    """Add up the amounts from the routes and options. Gives the greatest."""
    for index in range(len(loads.amount)):
        loads.amount[index] = 0
    for job in range(len(loads.routes)):
        begin, end = route_span(shop, job, loads.routes[job])
        for option in loads.option[begin:end]:
            loads.amount[shop.option_machine[option]] += shop.option_time[option]
            loads.amount[shop.machine_count + job] += shop.option_time[option]
    peak = 0
    for amount in loads.amount:
        peak = max(peak, amount)
    return peak


@inner
def weigh(loads: Loads, peak: int, softness: float) -> None:
    loads.scale[PEAK], loads.scale[SOFTNESS], loads.scale[TOTAL] = peak, softness, 0.0
    for index in range(len(loads.amount)):
        loads.weight[index] = _weight(loads, loads.amount[index])
        loads.scale[TOTAL] += loads.weight[index]


@inner
def _easiest_option(shop: ShopArrays, loads: Loads, operation: int) -> int:
    easiest, least = np.int64(shop.first_option[operation]), np.inf
    if shop.first_option[operation + 1] > easiest + 1:
        job_weight = loads.weight[shop.machine_count + shop.job_of[operation]]
        for option in range(easiest, np.int64(shop.first_option[operation + 1])):
            machine, time = shop.option_machine[option], shop.option_time[option]
            rise = _weight(loads, loads.amount[machine] + time) - loads.weight[machine]
            rise += job_weight * time / loads.scale[SOFTNESS]
            if rise < least:
                easiest, least = option, rise
    return easiest


@inner
def switch_route(shop: ShopArrays, loads: Loads, job: int, rank: int, choose_machines: bool) -> None:
    """Give a job another route: on the machines that it last had, or on those that add the least strain."""
    change = 0
    begin, end = route_span(shop, job, loads.routes[job])
    for option in loads.option[begin:end]:
        add(loads, shop.option_machine[option], -shop.option_time[option])
        change -= shop.option_time[option]
    loads.routes[job] = rank
    begin, end = route_span(shop, job, rank)
    for operation in range(begin, end):
        if choose_machines:
            loads.option[operation] = _easiest_option(shop, loads, operation)
        option = loads.option[operation]
        add(loads, shop.option_machine[option], shop.option_time[option])
        change += shop.option_time[option]
    add(loads, shop.machine_count + job, change)


@inner
def switch_option(shop: ShopArrays, loads: Loads, option: int) -> None:
    operation = shop.option_operation[option]
    old = loads.option[operation]
    add(loads, shop.option_machine[old], -shop.option_time[old])
    add(loads, shop.option_machine[option], shop.option_time[option])
    add(loads, shop.machine_count + shop.job_of[operation], shop.option_time[option] - shop.option_time[old])
    loads.option[operation] = option
