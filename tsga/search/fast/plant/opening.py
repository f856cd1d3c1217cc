"""A plant's first schedules."""

from collections.abc import Iterator

import numpy as np

from tsga.kernels.plant.plan import new_plan
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.cold_start import Habits, dispatched, varied
from tsga.search.fast.plant.solutions import snapshot_of, solution_of
from tsga.search.fast.plant.walking import Walk, Walker, search_prices
from tsga.search.fast.scales import is_large
from tsga.search.messages import Solution
from tsga.search.streams import kernel_state

MOST_HABITS_TRIED = 200
STEPS_DISPATCHED = 3 * 10**5  # in all, while trying habits


def plant_openings(arrays: PlantArrays, effort: int, stream: np.random.Generator) -> Iterator[Solution]:
    """A large plant gets only one, since its trajectory tries others on all cores."""
    is_priced = is_large(arrays)
    steps = 0 if is_priced else STEPS_DISPATCHED
    for best in [arrays.carried_on] if arrays.carried_on else tuned_dispatches(arrays, steps, stream):
        yield best
    if is_priced:
        return
    walker = Walker(arrays, stream)
    start, prices = snapshot_of(arrays, best), search_prices(arrays, best.value)
    yield walker.best_from(start, prices, Walk(effort, 0.5, 0.05)) or best


def tuned_dispatches(arrays: PlantArrays, steps: int, stream: np.random.Generator) -> Iterator[Solution]:
    """Ever better dispatched schedules, climbing from the default habits until so many steps are placed."""
    plan, best, best_habits = new_plan(arrays.plant, kernel_state(stream)), None, Habits()
    size = arrays.schedule_size
    for attempt in range(1 + min(MOST_HABITS_TRIED, size, steps // size)):
        habits = varied(best_habits, stream) if attempt else best_habits
        solution = solution_of(arrays, plan, dispatched(arrays, habits, stream))
        assert solution is not None  # only pins can spoil one
        if best is None or solution.rank < best.rank:
            best, best_habits = solution, habits
            yield best
