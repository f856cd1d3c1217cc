"""Searching a zone of a plain shop's schedule, and timing the graft of all zones."""

from collections.abc import Sequence

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.search.fast.plain.breeding import breed
from tsga.search.fast.plain.cold_start import timed
from tsga.search.fast.plain.zone_shop import zone_shop
from tsga.search.messages import Solution


def search_zone(
    arrays: ShopArrays, base: Solution, zone: Sequence[int], effort: int, stream: np.random.Generator
) -> tuple[Solution, int]:
    low, high = zone
    if low == high:
        return base, 0
    small = zone_shop(arrays, base, low, high)
    routes = np.zeros_like(small.arrays.route_counts)
    found, moves = breed(small.arrays, routes, small.options, effort, stream, stand_ins=small.stand_ins)
    inside, options = small.originals[found.options], base.options.copy()
    options[low:high] = inside[inside >= 0]
    return timed(arrays, base.routes, options), moves


def graft_if_no_worse(arrays: ShopArrays, best: Solution, graft: np.ndarray) -> Solution:
    """`best` is the best zone's result, which a graft loses to if it has spent some slack twice."""
    return min(timed(arrays, best.routes, graft), best, key=lambda solution: solution.makespan)
