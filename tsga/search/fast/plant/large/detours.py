"""Other weights to anneal under for a while. Across a weekend, no single move shows a job's gain."""

import numpy as np

from tsga.kernels.plant.plan import Plan
from tsga.kernels.plant.tables import Plant

JITTER = 0.5  # the spread of the weights' logarithms
RUSHED_JOBS, RUSH_WEIGHT = 2, 15.0


def jittered(plant: Plant, stream: np.random.Generator) -> Plant:
    return _weighted(plant, stream.lognormal(0, JITTER, len(plant.jobs)))


def rushing(plant: Plant, plan: Plan, stream: np.random.Generator) -> Plant:
    """A few of the jobs that cost most in the loaded plan weigh enough to push all others aside."""
    lasts = plan.nodes["job_previous"][plant.first_job_node : plant.first_machine_node]
    costs, factors = np.maximum(1e-9, plan.timings["charge"][lasts]), np.ones(len(lasts))
    factors[stream.choice(len(lasts), RUSHED_JOBS, p=costs / costs.sum())] = RUSH_WEIGHT
    return _weighted(plant, factors)


def _weighted(plant: Plant, factors: np.ndarray) -> Plant:
    jobs = plant.jobs.copy()
    jobs["weight"] *= factors
    jobs.setflags(write=False)
    return plant._replace(jobs=jobs)
