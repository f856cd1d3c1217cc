"""Joining the zones of a plain shop's schedule again. Nothing here loads numba, so a trajectory can do it."""

import itertools
from collections.abc import Sequence

import numpy as np

from tsga.search.encoding import Arrays
from tsga.search.messages import Solution


def graft(arrays: Arrays, base: Solution, donors: Sequence[Solution], borders: Sequence[int]) -> np.ndarray:
    """The base's options in order, with each zone as the donor for that zone has it."""
    options = base.options.copy()
    for donor, (low, high) in zip(donors, itertools.pairwise(borders), strict=True):
        is_inside = np.isin(arrays.steps_of(donor.options), arrays.steps_of(base.options[low:high]))
        options[low:high] = donor.options[is_inside]
    return options
