"""Changes too large for the annealer to accept, since they pay only once the rest has adapted to them."""

import numpy as np

from tsga.kernels.plant.plan import Snapshot
from tsga.kernels.plant.tables import Plant
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.solutions import in_order_of
from tsga.search.messages import Solution

MEAN_JOBS_PASSED = 5
FAVOURS = (8.0, 0.1, 8.0, 0.1)


def with_job_shifted(
    arrays: PlantArrays, solution: Solution, jobs: np.ndarray, stream: np.random.Generator
) -> Snapshot:
    """One of these jobs moves in time to where a job near it is. Half the time, that one takes its place."""
    job_of, count = arrays.jobs_of(solution.options), len(solution.routes)
    middles = np.bincount(job_of, solution.starts, count) / np.maximum(
        1, np.bincount(job_of, minlength=count)
    )
    queue = jobs[np.argsort(middles[jobs], kind="stable")]
    place = stream.integers(len(queue))
    other_place = place + stream.choice([-1, 1]) * stream.geometric(1 / MEAN_JOBS_PASSED)
    job, other = queue[place], queue[np.clip(other_place, 0, len(queue) - 1)]
    shifts = np.zeros(count)
    shifts[job] = middles[other] - middles[job]
    if stream.random() < 0.5:
        shifts[other] = -shifts[job]
    return in_order_of(arrays, solution.routes, solution.options, solution.starts + shifts[job_of])


def with_weights_skewed(arrays: PlantArrays, jobs: np.ndarray, stream: np.random.Generator) -> PlantArrays:
    """A plant in which a few of these jobs weigh far more or less. A walk in it changes who goes first."""
    factors = np.ones(len(arrays.plant.jobs))
    chosen = stream.permutation(jobs)[: stream.integers(2, len(FAVOURS) + 1)]
    factors[chosen] = FAVOURS[: len(chosen)]
    return arrays._replace(plant=reweighted(arrays.plant, factors))


def reweighted(plant: Plant, factors: np.ndarray) -> Plant:
    jobs = plant.jobs.copy()
    jobs["weight"] *= factors
    jobs.setflags(write=False)
    return plant._replace(jobs=jobs)
