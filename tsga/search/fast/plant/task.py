"""A plant's task: make a first individual from the candidate, and breed from it. Each is annealed briefly.

A large plant has tasks of its own.
"""

import numpy as np

from tsga.kernels.plant.plan import Snapshot
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.breeding import NARROWEST_WINDOW, bred, walks_in
from tsga.search.fast.plant.cold_start import Habits, dispatched, varied
from tsga.search.fast.plant.crossovers import crossed
from tsga.search.fast.plant.large.tasks import started, stint_done
from tsga.search.fast.plant.solutions import snapshot_of
from tsga.search.fast.plant.staffed.unstaffed import is_nearly_plain, unstaffed_start
from tsga.search.fast.plant.walking import Walker, search_prices
from tsga.search.messages import Candidate, Evaluation

LEAST_FIRST_WALKS = 2


def run_plant_task(
    arrays: PlantArrays, candidate: Candidate, effort: int, stream: np.random.Generator, deadline: float
) -> Evaluation:
    if candidate.stint:
        return stint_done(arrays, candidate, effort, stream)
    if candidate.move in ("pricing", "dispatching"):
        return started(arrays, candidate, effort, stream, deadline)
    best = min(candidate.parents, key=lambda solution: solution.rank)
    walker = Walker(arrays, stream)
    aim, walks = best.value, walks_in(walker, effort)
    if start := _first_individual(arrays, candidate, effort, stream):
        first_walks = min(walks, max(LEAST_FIRST_WALKS, round(arrays.schedule_size / NARROWEST_WINDOW)))
        walk = walker.draw_walk(effort * first_walks // walks)
        best = walker.best_from(start, search_prices(arrays, aim), walk) or best
        walks, effort = walks - first_walks, effort - walk.effort
    return Evaluation(bred(walker, best, aim, walks, effort), walker.moves)


def _first_individual(
    arrays: PlantArrays, candidate: Candidate, effort: int, stream: np.random.Generator
) -> Snapshot | None:
    if candidate.move == "relinking":
        origin, guide = candidate.parents
        return crossed(arrays, candidate.routes, origin, guide, stream)
    if candidate.move != "restart":
        return None
    if arrays.carried_on is not None:
        return snapshot_of(arrays, arrays.carried_on)
    if candidate.number % 2 == 0 and is_nearly_plain(arrays):
        return unstaffed_start(arrays, candidate, effort, stream)
    return dispatched(arrays, varied(Habits(noise=0.3), stream), stream)
