"""Other weights to anneal under for a while. Across a weekend, no single move shows a job's gain."""

import numpy as np

from tsga.kernels.plant.plan import Plan
from tsga.kernels.plant.tables import Plant
from tsga.search.fast.plant.mutations import reweighted
from tsga.search.fast.plant.solutions import job_heads

JITTER = 0.5  # the spread of the weights' logarithms
RUSHED_JOBS, RUSH_WEIGHT = 4, 15.0
RUSHED_IN_REPLAN = 1  # a mishap makes few orders late, and the rest have had their try


def jittered(plant: Plant, stream: np.random.Generator) -> Plant:
    return reweighted(plant, stream.lognormal(0, JITTER, len(plant.jobs)))


def rushing(plant: Plant, plan: Plan, soonest: np.ndarray, stream: np.random.Generator) -> Plant:
    """A few jobs weigh enough to push all others aside: likeliest those with the most to gain."""
    lasts = plan.timings[job_heads(plant, plan)["job_previous"]]
    late = np.maximum(1, lasts["over"] - plant.jobs["due"])
    avoidable = np.clip((lasts["over"] - soonest) / late, 0, 1)
    costs, factors = np.maximum(1e-9, avoidable * lasts["charge"]), np.ones(len(lasts))
    count = RUSHED_IN_REPLAN if plant.earlier_steps else RUSHED_JOBS
    factors[stream.choice(len(lasts), count, p=costs / costs.sum())] = RUSH_WEIGHT
    return reweighted(plant, factors)
