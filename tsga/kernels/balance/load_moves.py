"""What a change of route or machine would add to the total weight of the loads."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balance.loads import Loads, easiest_option, take_off, take_on
from tsga.kernels.compiled import as_int, inner, routine
from tsga.kernels.routes import route_count, route_span


@routine
def easiest_route(shop: ShopArrays, loads: Loads, job: int) -> tuple[int, float]:
    """The job's other route that adds the least weight, and about how much."""
    first, own = as_int(shop.first_route[job]), as_int(loads.routes[job])
    begin, end = route_span(shop, job, loads.routes[job])
    shed = loads.route_weight[first + own]
    for option in loads.option[begin:end]:
        shed += take_off(shop, loads, option)
    easiest, least = own, np.inf
    for rank in range(route_count(shop, job)):
        if rank != own:
            rise = loads.route_weight[first + rank]
            for operation in range(
                shop.first_operation[first + rank], shop.first_operation[first + rank + 1]
            ):
                rise += easiest_option(shop, loads, operation)[1]
            if rise < least:
                easiest, least = rank, rise
    for option in loads.option[begin:end]:
        take_on(shop, loads, option)
    return easiest, least - shed


@inner
def easiest_transfer(shop: ShopArrays, loads: Loads, job: int, step: int) -> tuple[int, float]:
    """The change of machine in the job's route that is not tabu and adds the least weight, and how much."""
    easiest, least = 0, np.inf
    begin, end = route_span(shop, job, loads.routes[job])
    for operation in range(begin, end):
        if loads.operation_expiry[operation] <= step:
            own = loads.option[operation]
            shed = loads.weight[shop.option_machine[own]] * (1 - 1 / loads.factor[own])
            for option in range(shop.first_option[operation], shop.first_option[operation + 1]):
                rise = loads.weight[shop.option_machine[option]] * (loads.factor[option] - 1) - shed
                if rise < least and option != own:
                    easiest, least = as_int(option), rise
    return easiest, least
