"""Children of two parents. Each job's route must be that of one of them."""

import numpy as np

from tsga.kernels.plant.plan import Snapshot
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.solutions import in_order_of
from tsga.search.messages import Solution


def crossed(
    arrays: PlantArrays, routes: np.ndarray, origin: Solution, guide: Solution, stream: np.random.Generator
) -> Snapshot:
    """Either every step goes part of the way to its start in the guide, or some jobs go all the way."""
    if stream.random() < 0.5:
        shares = np.full(len(routes), stream.uniform(0.3, 0.7))
    else:
        shares = (stream.random(len(routes)) < stream.uniform(0.1, 0.5)).astype(float)
    shares = np.where(origin.routes == guide.routes, shares, routes == guide.routes)
    guide_share = shares[arrays.plant.steps["job"]]
    (own, own_starts), (other, other_starts) = _by_step(arrays, origin), _by_step(arrays, guide)
    starts = (1 - guide_share) * own_starts + guide_share * other_starts
    options = np.where(stream.random(len(starts)) < guide_share, other, own)
    return in_order_of(arrays, routes, options[options > 0], starts[options > 0])


def _by_step(arrays: PlantArrays, solution: Solution) -> tuple[np.ndarray, np.ndarray]:
    """Each step's option, or 0, and its start."""
    options, starts = np.zeros((2, len(arrays.plant.steps)), np.int64)
    steps = arrays.steps_of(solution.options)
    options[steps], starts[steps] = solution.options, solution.starts
    return options, starts
