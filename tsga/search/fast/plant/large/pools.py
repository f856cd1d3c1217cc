"""Machines that do the same work, and the grid on which their time is sold."""

import numpy as np

from tsga.kernels.plant.market.gridding import fill_grid
from tsga.kernels.plant.market.tables import CELLS_A_LOT, Grid
from tsga.kernels.plant.tables import INDEX, TICKS, Plant
from tsga.search.fast.plant.cold_start import open_shares

MOST_BEATS = 2400
BOUNDLESS = 1e30


def pools_of(plant: Plant) -> tuple[np.ndarray, np.ndarray]:
    """Each machine's pool, and by pool whether it has room for any amount of work.

    The set of alternatives with the most work makes a pool, then what is left of the next, and so on.
    """
    options, firsts = plant.options, plant.steps["first_option"]
    pools = np.full(len(plant.machines), -1)
    # A machine that one step alone can use is never in the way.
    is_spare = np.bincount(options["machine"], minlength=len(pools)) <= 1
    is_spare[-1] = True
    calendars, pools[is_spare] = np.unique(plant.machines["calendar"][is_spare], return_inverse=True)
    marks = np.random.default_rng(0).integers(2**63, size=len(pools), dtype=np.uint64)
    _, steps, sets = np.unique(
        np.add.reduceat(marks[options["machine"]], firsts), return_index=True, return_inverse=True
    )
    work, count = np.bincount(sets, options["time"][firsts]), len(calendars)
    for first, end in plant.steps[["first_option", "end_option"]][
        steps[np.argsort(-work, kind="stable")]
    ].tolist():
        machines = options["machine"][first:end]
        if len(left := machines[pools[machines] < 0]):
            pools[left], count = count, count + 1
    return pools, np.arange(count) < len(calendars)


def grid_of(plant: Plant, beat: float, horizon: int) -> Grid:
    pools, is_boundless = pools_of(plant)
    beat = max(1, int(beat), horizon // MOST_BEATS)
    lots = horizon // (beat * CELLS_A_LOT) + 1
    shape = len(is_boundless), lots * CELLS_A_LOT + 1
    grid = Grid(
        beat,
        pools,
        np.zeros(shape, INDEX),
        np.zeros(shape, TICKS),
        np.zeros(shape, np.int32),
        np.zeros((shape[0], lots)),
    )
    calendars = np.zeros(len(is_boundless), INDEX)
    by_openness = np.argsort(open_shares(plant), kind="stable")
    calendars[pools[by_openness]] = plant.machines["calendar"][by_openness]
    fill_grid(plant, grid, calendars)
    grid.capacities[is_boundless] = BOUNDLESS
    return grid
