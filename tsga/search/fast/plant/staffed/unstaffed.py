"""A first line from the shop without its operators and tools, whose tabu search is far quicker.

Where they are seldom all busy, the best orders of the two are alike.
"""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.plant.plan import Snapshot
from tsga.kernels.plant.tables import GREATEST
from tsga.search.fast.plain.memetic_ga import run_memetic_ga
from tsga.search.fast.plain.opening import plain_openings
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.solutions import in_order_of
from tsga.search.messages import Candidate
from tsga.search.plain_encoding import arrays_of


def is_nearly_plain(arrays: PlantArrays) -> bool:
    """Whether it asks for the makespan of steps that all queue for machines that never close."""
    plant, staffing = arrays.plant, arrays.staffing
    return bool(
        staffing
        and plant.objective == GREATEST
        and arrays.carried_on is None
        and not (
            staffing.ways["capacity"].any() or plant.calendars["period"].any() or plant.jobs["due"].any()
        )
        and (plant.options["machine"][1:] < len(plant.machines) - 1).all()
        and (plant.routes["end_step"] > plant.routes["first_step"]).all()
    )


def unstaffed_start(
    arrays: PlantArrays, candidate: Candidate, effort: int, stream: np.random.Generator
) -> Snapshot:
    plain, origins = _without_crews(arrays)
    parents = (next(plain_openings(plain, 1, stream)),)
    best, _ = run_memetic_ga(plain, candidate._replace(parents=parents), effort, stream)
    return in_order_of(arrays, best.routes, origins[best.options], best.starts)


def _without_crews(arrays: PlantArrays) -> tuple[ShopArrays, np.ndarray]:
    """Each step keeps its quickest way on each machine. Also gives those ways' options."""
    plant, options = arrays.plant, arrays.plant.options
    ranked = np.lexsort((options["time"], options["machine"], options["step"]))[1:]
    _, firsts = np.unique(np.c_[options["step"], options["machine"]][ranked], axis=0, return_index=True)
    origins = ranked[firsts]
    times = options["time"][origins].astype(np.int64)
    plain = arrays_of(
        np.r_[plant.jobs["first_route"], len(plant.routes)].astype(np.int64),
        np.r_[plant.routes["first_step"], len(plant.steps)].astype(np.int64),
        np.searchsorted(options["step"][origins], np.arange(len(plant.steps) + 1)),
        options["machine"][origins],
        times // np.gcd.reduce(times),
        len(plant.machines) - 1,
    )
    return plain, origins
