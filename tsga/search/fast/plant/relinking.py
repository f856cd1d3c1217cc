"""Path relinking in a plant: each step's start is a blend of its starts in two parents."""

import numpy as np

from tsga.kernels.plant.plan import Snapshot
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.solutions import in_order_of
from tsga.search.messages import Solution


def relinked(
    arrays: PlantArrays, routes: np.ndarray, origin: Solution, guide: Solution, stream: np.random.Generator
) -> Snapshot:
    """Each job's route must be one of the parents'."""
    jobs = arrays.plant.steps["job"]
    (own, own_starts), (other, other_starts) = by_step(arrays, origin), by_step(arrays, guide)
    in_origin, in_guide = (
        (routes == origin.routes)[jobs] & (own > 0),
        (routes == guide.routes)[jobs] & (other > 0),
    )
    guide_share = np.where(in_origin & in_guide, stream.uniform(0.3, 0.7), in_guide)
    starts = (1 - guide_share) * own_starts + guide_share * other_starts
    options = np.where(stream.random(len(starts)) < guide_share, other, own)
    used = in_origin | in_guide
    return in_order_of(arrays, routes, options[used], starts[used])


def by_step(arrays: PlantArrays, solution: Solution) -> tuple[np.ndarray, np.ndarray]:
    """Each step's option, or 0, and its start."""
    options, starts = np.zeros((2, len(arrays.plant.steps)), np.int64)
    steps = arrays.plant.options["step"][solution.options]
    options[steps], starts[steps] = solution.options, solution.starts
    return options, starts
