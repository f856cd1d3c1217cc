"""A plant's task: make a first individual from the candidate, and anneal it."""

import numpy as np

from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.cold_start import Habits, dispatched, varied
from tsga.search.fast.plant.relinking import relinked
from tsga.search.fast.plant.solutions import snapshot_of
from tsga.search.fast.plant.walking import Walk, search_prices, walked
from tsga.search.messages import Candidate, Solution


def run_plant_task(
    arrays: PlantArrays, candidate: Candidate, effort: int, stream: np.random.Generator
) -> tuple[Solution, int]:
    """The best solution, and the number of moves tried."""
    parent = min(candidate.parents, key=lambda solution: solution.rank)
    if candidate.move == "restart" and arrays.carried_on is None:
        start = dispatched(arrays, varied(Habits(), stream), stream)
    elif candidate.move == "relinking":
        origin, guide = candidate.parents
        start = relinked(arrays, candidate.routes, origin, guide, stream)
    else:
        start = snapshot_of(arrays, parent)
    heat = 0.3 * 2 ** stream.uniform(0, 4)
    walk = Walk(effort, heat, heat / 10)
    best, moves = walked(arrays, start, search_prices(arrays, parent.value), walk, stream)
    return best or parent, moves
