"""One walk of the annealer, with its prices and moves suited to the plant."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant import annealing
from tsga.kernels.plant.annealing import Annealing, anneal
from tsga.kernels.plant.leanings import Leanings
from tsga.kernels.plant.plan import Prices, Snapshot, new_plan, new_snapshot
from tsga.kernels.plant.tables import COUNT, GREATEST
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.solutions import solution_of
from tsga.search.messages import Solution
from tsga.search.streams import kernel_state

# Prices count in ticks by which a job of average weight is late.
PIN_PRICE = 100.0
LATE_JOB_STEPS = 5.0  # a late job costs as much as lateness of this many typical steps
CHANGE_STEPS = 0.01  # and a change that is only a tie-break as this many


class Walk(NamedTuple):
    """Heats count in typical steps."""

    effort: int
    first_heat: float
    last_heat: float
    since: int = 0
    until: int = NEVER
    any_step: float = 0.05


def search_prices(arrays: PlantArrays, value: int) -> Prices:
    """`value` is that of a good schedule."""
    plant, unit = arrays.plant, arrays.mean_time
    mean_weight = float(plant.jobs["weight"].mean()) or 1.0
    prices = Prices(softness=unit, pin=PIN_PRICE)
    if plant.objective == COUNT:
        prices = prices._replace(late_job=LATE_JOB_STEPS * unit / mean_weight)
        tick = prices.late_job / 1e6
    elif plant.objective == GREATEST:
        # All the jobs that come near the greatest lateness are charged, so a gain for any of them shows.
        prices = prices._replace(allowance=max(0, int(value - unit)), lateness=1.0)
        tick = 1.0
    else:
        prices = prices._replace(lateness=1 / mean_weight)
        tick = prices.lateness
    return prices._replace(
        change=(plant.change_cost * tick + CHANGE_STEPS * unit) * bool(plant.earlier_steps)
    )


def walked(
    arrays: PlantArrays, start: Snapshot, prices: Prices, walk: Walk, stream: np.random.Generator
) -> tuple[Solution | None, int]:
    """The best solution met, if any kept the pins, and the moves tried. `start` moves with the walk."""
    plant, unit = arrays.plant, arrays.mean_time
    plan, best = new_plan(plant, kernel_state(stream)), new_snapshot(plant, start.routes, start.options)
    heats = walk.first_heat * unit, walk.last_heat * unit
    leanings = Leanings(unit, any_step=walk.any_step)
    plan_of_walk = Annealing(max(1, int(walk.effort)), *heats, walk.since, walk.until, _mix(arrays), leanings)
    moves = anneal(plant, plan, start, best, prices, plan_of_walk)
    return solution_of(arrays, plan, best), moves


def _mix(arrays: PlantArrays) -> np.ndarray:
    plant = arrays.plant
    shares = {
        annealing.HOP: 4,
        annealing.HOP_FAMILIES: 1 * (len(plant.changeovers) > 1),
        annealing.OVERTAKE: 3,
        annealing.SWAP_JOBS: 0.5,
        annealing.TRANSFER: 3 * (len(plant.options) > len(plant.steps)),
        annealing.MOVE_JOB: 1.5,
        annealing.RESEQUENCE: 3 * plant.routes["is_free_order"].any(),
        annealing.RESTORE: 2 * (plant.earlier_steps > 0),
    }
    so_far = np.cumsum([shares[kind] for kind in sorted(shares)])
    return so_far / so_far[-1]
