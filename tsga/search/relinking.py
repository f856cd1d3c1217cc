"""Path relinking: a schedule part of the way from one parent to the other."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.search.messages import Solution
from tsga.search.tuning import T


def _by_operation(arrays: ShopArrays, solution: Solution) -> tuple[np.ndarray, np.ndarray]:
    options, starts = np.full(len(arrays.job_of), -1), np.zeros(len(arrays.job_of))
    operations = arrays.option_operation[solution.options]
    options[operations], starts[operations] = (
        solution.options,
        solution.starts + arrays.option_time[solution.options] / 2,
    )
    return options, starts


def relink(
    arrays: ShopArrays, routes: np.ndarray, origin: Solution, guide: Solution, stream: np.random.Generator
) -> np.ndarray:
    """The child's options in topological order. Each job's route must be one of the parents'."""
    (own, own_times), (other, other_times) = _by_operation(arrays, origin), _by_operation(arrays, guide)
    from_origin, from_guide = (
        (routes == origin.routes)[arrays.job_of],
        (routes == guide.routes)[arrays.job_of],
    )
    operations = np.flatnonzero((from_origin & (own >= 0)) | (from_guide & (other >= 0)))
    share = stream.uniform(0.5 - T["alpha"], 0.5 + T["alpha"])
    shares = np.where(from_origin & from_guide, share, from_guide)
    mode = T["cross"] if T["cross"] < 4 else stream.integers(3)
    both = from_origin & from_guide
    if mode == 1:
        shares = np.where(both, (stream.random(len(routes)) < share)[arrays.job_of], from_guide)
    if mode == 3:
        shares = np.where(both, stream.random(len(routes))[arrays.job_of], from_guide)
    times = own_times + shares * (other_times - own_times)
    takes_guide = stream.random(len(shares)) < shares
    if mode == 2:
        cut = share * own_times.max()
        a = np.where(from_origin, own_times, other_times)
        b = np.where(from_guide, other_times, own_times)
        times = np.where(a < cut, a, cut + b)
        takes_guide = np.where(both, a >= cut, from_guide)
    options = np.where(takes_guide, other, own)
    return options[operations[np.argsort(times[operations], kind="stable")]]
