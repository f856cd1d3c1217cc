"""A task that makes a schedule from nothing, by one tuning of the relaxation."""

import math
import time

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
SWEEPS_TO_END = 2  # as long as one more takes, with its dispatch


def priced(
    arrays: PlantArrays,
    known: Solution,
    tuning: Tuning,
    stream: np.random.Generator,
    deadline: float = math.inf,
) -> Evaluation:
    """Its solution is `known`, if the best that it dispatches breaks a pin. The deadline may cut it short."""
    relaxation, plan = Relaxation(arrays, known, tuning), new_plan(arrays.plant, kernel_state(stream))
    every = SWEEPS // min(SWEEPS, max(LEAST_DISPATCHES, STEPS_DISPATCHED // arrays.schedule_size))
    tries = []
    for sweeps in range(1, SWEEPS + 1):
        began = time.monotonic()
        relaxation.sweep(stream)
        is_last = time.monotonic() + SWEEPS_TO_END * (time.monotonic() - began) > deadline
        if is_last or (SWEEPS - sweeps) % every == 0:
            snapshot = relaxation.dispatched(stream)
            tries.append((*appraised(arrays, plan, snapshot), snapshot))
        if is_last:
            break
    solution, cost, snapshot = min(tries, key=lambda each: each[1])
    patch = Patch(snapshot.options[snapshot.options > 0].astype(np.int32), cost)
    solution = solution or known
    tolls = relaxation.tolls(solution.starts)
    return Evaluation(solution, sweeps, complete=sweeps == SWEEPS, patch=patch, tolls=tolls)
