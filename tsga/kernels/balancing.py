"""Choosing routes and machines for low strain."""

import math

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import inner, kernel
from tsga.kernels.loads import (
    Loads,
    route_count,
    route_span,
    strain,
    switch_option,
    switch_route,
    tally,
    weigh,
)

STAGES = 40


@inner
def other_route(shop: ShopArrays, loads: Loads, random: np.ndarray, job: int) -> int:
    count = route_count(shop, job)
    return (loads.routes[job] + 1 + below(random, count - 1)) % count


@inner
def _try_change(shop: ShopArrays, loads: Loads, random: np.ndarray, temperature: float) -> int:
    """Change one route or machine, and undo that if it strains too much. Gives the operations touched."""
    job = below(random, len(loads.routes))
    rank = np.int64(loads.routes[job])
    begin, end = route_span(shop, job, rank)
    operation = begin + below(random, end - begin)
    choices = np.int64(shop.first_option[operation + 1]) - shop.first_option[operation] if end > begin else 0
    allowed = strain(loads) - temperature * math.log(1 - uniform(random))
    if choices > 1 and (route_count(shop, job) == 1 or uniform(random) < 0.9):
        old = np.int64(loads.option[operation])
        switch_option(shop, loads, shop.first_option[operation] + below(random, choices))
        if strain(loads) > allowed:
            switch_option(shop, loads, old)
    elif route_count(shop, job) > 1:
        switch_route(shop, loads, job, other_route(shop, loads, random, job), np.bool_(True))
        if strain(loads) > allowed:
            switch_route(shop, loads, job, rank, np.bool_(False))
        return 2 + 2 * (end - begin)
    return 2


@kernel
def balance(
    shop: ShopArrays, loads: Loads, random: np.ndarray, softness: float, hot: float, cold: float, touches: int
) -> None:
    """Anneal the routes and machines from where they stand, touching about so many operations."""
    for stage in range(STAGES):
        weigh(loads, tally(shop, loads), softness)
        temperature = hot * (cold / hot) ** (stage / (STAGES - 1))
        touched = 0
        while touched * STAGES < touches:
            touched += _try_change(shop, loads, random, temperature)
