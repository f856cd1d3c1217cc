"""Walks that hold the value, and work on what breaks its ties."""

from collections.abc import Iterator

import numpy as np

from tsga.kernels.plant.plan import Prices
from tsga.kernels.plant.tables import GREATEST
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.solutions import snapshot_of
from tsga.search.fast.plant.styles import has_choices
from tsga.search.fast.plant.walking import Walk, Walker, search_prices
from tsga.search.messages import Solution

ROUNDS = 12
# What is already settled is worth this many times what a walk works on. A wall would leave it no way round.
HOLDS = (4.0, 30.0)


def less_wasteful(
    arrays: PlantArrays, best: Solution, effort: int, stream: np.random.Generator
) -> Iterator[Solution]:
    """The best so far, after each round."""
    aims, walker = _aims(arrays), Walker(arrays, stream)
    for turn in range(ROUNDS):
        prices = _prices(arrays, best, aims[turn * len(aims) // ROUNDS], HOLDS[turn % len(HOLDS)])
        heat = 0.1 * 2 ** stream.uniform(0, 3)
        walk = Walk(effort // ROUNDS, heat, 0.02, any_step=0.5)
        found = walker.best_from(snapshot_of(arrays, best), prices, walk) or best
        best = min(best, found, key=lambda solution: solution.rank)
        yield best


def _aims(arrays: PlantArrays) -> list[str]:
    plant = arrays.plant
    is_makespan = plant.objective == GREATEST and not plant.jobs["due"].any()
    wanted = {
        "changes": plant.earlier_steps > 0,
        "makespan": not is_makespan,
        "work": has_choices(plant),
        "completions": True,
    }
    return [aim for aim, is_wanted in wanted.items() if is_wanted]


def _prices(arrays: PlantArrays, best: Solution, aim: str, hold: float) -> Prices:
    unit, searching = arrays.mean_time, search_prices(arrays, best.value)
    prices = searching._replace(
        allowance=best.value if arrays.plant.objective == GREATEST else 0,
        lateness=hold * searching.lateness,
        late_job=hold * searching.late_job,
        change=hold * (searching.change + unit) * bool(searching.change),
        pin=hold * searching.pin,
        work=0.0,
    )
    if aim == "changes":
        return prices._replace(change=hold * searching.change + unit)
    if aim == "makespan":
        return prices._replace(horizon=int(best.makespan - unit), overrun=1.0, work=0.1)
    prices = prices._replace(horizon=best.makespan, overrun=hold)
    if aim == "work":
        return prices._replace(work=2.0, completion=0.02)
    return prices._replace(work=hold, completion=1.0)
