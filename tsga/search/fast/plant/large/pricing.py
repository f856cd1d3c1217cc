"""A task that makes a schedule from nothing, by one tuning of the relaxation."""

import numpy as np

from tsga.kernels.plant.plan import new_plan
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.relaxation import Relaxation
from tsga.search.fast.plant.large.tuning import Tuning
from tsga.search.fast.plant.solutions import appraised
from tsga.search.messages import Evaluation, Patch, Solution
from tsga.search.streams import kernel_state

SWEEPS = 12
STEPS_DISPATCHED = 35_000  # in all. Each sweep's plan is worth a try, where dispatching is cheap
LEAST_DISPATCHES = 3


def priced(arrays: PlantArrays, known: Solution, tuning: Tuning, stream: np.random.Generator) -> Evaluation:
    """Its solution is `known`, if the best that it dispatches breaks a pin."""
    relaxation, plan = Relaxation(arrays, known, tuning), new_plan(arrays.plant, kernel_state(stream))
    every = SWEEPS // min(SWEEPS, max(LEAST_DISPATCHES, STEPS_DISPATCHED // arrays.schedule_size))
    tries = []
    for left in reversed(range(SWEEPS)):
        relaxation.sweep(stream)
        if left % every == 0:
            snapshot = relaxation.dispatched(stream)
            tries.append((*appraised(arrays, plan, snapshot), snapshot))
    solution, cost, snapshot = min(tries, key=lambda each: each[1])
    patch = Patch(snapshot.options[snapshot.options > 0].astype(np.int32), cost)
    solution = solution or known
    return Evaluation(solution, SWEEPS, patch=patch, tolls=relaxation.tolls(solution.starts))
