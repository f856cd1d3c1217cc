"""The last phase: among schedules of the best value, look for one that wastes less."""

import time

import numpy as np

from tsga.search.encoding import Arrays, to_schedule, to_solution
from tsga.search.exact.sizing import LOADING_SECONDS, is_small
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.flattening import flatten_plant
from tsga.search.fast.scales import SECONDS_PER_EFFORT
from tsga.search.messages import Solution
from tsga.search.settings import Settings
from tsga.search.streams import polishing_stream
from tsga.shop.model import Shop
from tsga.shop.objectives import score_of
from tsga.shop.schedule import Schedule

MOST_EFFORT = 3 * 10**8
LEAST_EFFORT = 4 * 10**6
# Past this many operations, converting the schedule would take more from the search than the phase gives.
MOST_OPERATIONS = 30_000
SECONDS_PER_OPERATION = 4e-5
# Beyond this many steps, the exact solver seldom adds to the walks in the little time that it gets.
MOST_EXACT_STEPS = 64
EXACT_SECONDS = LOADING_SECONDS + 0.3


def timed_draft(arrays: Arrays, state: dict[str, np.ndarray], best: Solution) -> Solution | None:
    """A large plant's zones as they were last joined. Only the next iteration's tasks would time them."""
    if not isinstance(arrays, PlantArrays) or (draft := state.get("draft")) is None:
        return None
    from tsga.search.fast.plant.solutions import solution_of_draft  # loads numba

    return solution_of_draft(arrays, draft, best.routes)


def polished(
    shop: Shop, searched: Arrays, schedule: Schedule, settings: Settings, seconds_left: float
) -> Schedule:
    """No worse by the contract's ranking. The clock can only cut it short."""
    effort, deadline = _effort(shop, settings), time.monotonic() + seconds_left
    converting = SECONDS_PER_OPERATION * shop.operation_count
    if not effort or seconds_left < converting:
        return schedule
    from tsga.search.fast.plant.tie_breaks import less_wasteful  # loads numba

    arrays = searched._replace(lower_bound=0) if isinstance(searched, PlantArrays) else flatten_plant(shop)
    best = given = to_solution(shop, arrays, schedule)
    for best in less_wasteful(arrays, given, effort, polishing_stream(settings.seed)):  # noqa: B007
        if time.monotonic() + converting > deadline:
            break
    if best.rank != given.rank and best.rank < score_of(shop, schedule):
        schedule = to_schedule(shop, arrays, best)
    if is_small(shop, settings, MOST_EXACT_STEPS) and time.monotonic() + LOADING_SECONDS < deadline:
        from tsga.search.exact.tie_breaks import least_wasteful  # loads OR-Tools

        schedule = least_wasteful(shop, schedule, settings.fast.exact, deadline)
    return schedule


def polishing_seconds(shop: Shop, settings: Settings) -> float:
    """About how long `polished` takes."""
    effort = _effort(shop, settings)
    exact = EXACT_SECONDS if is_small(shop, settings, MOST_EXACT_STEPS) else 0.0
    return effort and effort * SECONDS_PER_EFFORT + SECONDS_PER_OPERATION * shop.operation_count + exact


def _effort(shop: Shop, settings: Settings) -> int:
    if settings.preset == "paper" or shop.operation_count > MOST_OPERATIONS:
        return 0
    effort = min(MOST_EFFORT, max(LEAST_EFFORT, 10**5 * shop.operation_count**2))
    return max(1, int(effort * min(1.0, settings.fast.effort)))
