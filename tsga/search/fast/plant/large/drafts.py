"""A draft is a schedule's options in an order in which they can be carried out, not yet timed."""

import numpy as np

from tsga.search.fast.plant.arrays import PlantArrays


def routes_of(arrays: PlantArrays, draft: np.ndarray, otherwise: np.ndarray) -> np.ndarray:
    """`otherwise` has the routes of the jobs with no step left."""
    plant, steps = arrays.plant, arrays.steps_of(draft)
    jobs = plant.steps["job"][steps]
    routes = otherwise.copy()
    routes[jobs] = (
        np.searchsorted(plant.routes["end_step"], steps, side="right") - plant.jobs["first_route"][jobs]
    )
    return routes
