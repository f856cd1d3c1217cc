"""Searching a zone of a plain shop's schedule, and joining the zones again."""

import itertools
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


def grafted(arrays: ShopArrays, parents: Sequence[Solution], borders: Sequence[int]) -> Solution:
    """The first parent, with each zone as the parent for that zone has it. Never worse than any parent."""
    base, *donors = parents
    options = base.options.copy()
    for donor, (low, high) in zip(donors, itertools.pairwise(borders), strict=True):
        is_inside = np.isin(arrays.steps_of(donor.options), arrays.steps_of(base.options[low:high]))
        options[low:high] = donor.options[is_inside]
    return min(timed(arrays, base.routes, options), *parents, key=lambda solution: solution.makespan)
