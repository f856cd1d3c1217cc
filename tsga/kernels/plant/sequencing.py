"""Making an order of steps one that can be carried out."""

import math

import numpy as np

from tsga.kernels.compiled import kernel
from tsga.kernels.plant.tables import Plant


@kernel
def delay_after_needs(
    plant: Plant, job_order: np.ndarray, routes: np.ndarray, moments: np.ndarray, turns: np.ndarray
) -> None:
    """By slot: put no step's moment before that of one it needs, and fill the turns that break ties."""
    completions, turn = np.full(len(plant.jobs), -math.inf), 0
    for number in job_order:
        job, ready = plant.jobs[number], -math.inf
        for row in range(job.first_parent, job.first_child):
            ready = max(ready, completions[plant.relatives[row]])
        route = plant.routes[job.first_route + routes[number]]
        for step in plant.steps[route.first_step : route.end_step]:
            moment = max(moments[step.slot], ready)
            for row in range(step.first_need, step.end_need):
                moment = max(moment, moments[plant.needs[row]])
            moments[step.slot], turns[step.slot], turn = moment, turn, turn + 1
            completions[number] = max(completions[number], moment)
