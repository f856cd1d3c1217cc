"""Path relinking: a schedule part of the way from one parent to the other.

Each operation's time is a blend of its times in the parents. So the child is always feasible, and keeps every
order of two operations on which the parents agree.
"""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.search.messages import Solution

UNUSED = -1


def relink(
    arrays: ShopArrays, routes: np.ndarray, origin: Solution, guide: Solution, stream: np.random.Generator
) -> np.ndarray:
    """The child's options in topological order. Each job's route must be one of the parents'."""
    (own, own_times), (other, other_times) = _by_operation(arrays, origin), _by_operation(arrays, guide)
    in_origin = (routes == origin.routes)[arrays.job_of] & (own != UNUSED)
    in_guide = (routes == guide.routes)[arrays.job_of] & (other != UNUSED)
    guide_share = np.where(in_origin & in_guide, stream.uniform(0.3, 0.7), in_guide)
    times = (1 - guide_share) * own_times + guide_share * other_times
    options = np.where(stream.random(len(times)) < guide_share, other, own)
    operations = np.flatnonzero(in_origin | in_guide)
    # Rounding can tie two steps of a job but never swap them, and a stable sort leaves ties in route order.
    return options[operations[np.argsort(times[operations], kind="stable")]]


def _by_operation(arrays: ShopArrays, solution: Solution) -> tuple[np.ndarray, np.ndarray]:
    """Each operation's option, and the middle of its time on the machine."""
    options, times = np.full(len(arrays.job_of), UNUSED), np.zeros(len(arrays.job_of))
    operations = arrays.steps_of(solution.options)
    options[operations] = solution.options
    times[operations] = solution.starts + arrays.option_time[solution.options] // 2
    return options, times
