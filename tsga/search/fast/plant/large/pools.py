"""Machines that do the same work, and the grid on which their time is sold."""

import numpy as np

from tsga.kernels.plant.market.gridding import fill_grid
from tsga.kernels.plant.market.tables import CELLS_A_LOT, MEMBER, Grid
from tsga.kernels.plant.tables import INDEX, TICKS, Plant
from tsga.kernels.staffed.tables import Staffing
from tsga.search.fast.plant.cold_start import open_shares
from tsga.search.fast.plant.staffed.claims import helper_pools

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


def _members(plant: Plant, staffing: Staffing | None) -> tuple[np.ndarray, np.ndarray]:
    """The machines, then the helpers; and by pool whether it is boundless."""
    pools, is_boundless = pools_of(plant)
    members = np.zeros(len(pools) + (len(staffing.helpers) if staffing else 0), MEMBER)
    machines, helpers = members[: len(pools)], members[len(pools) :]
    machines["pool"] = pools
    machines["free"], machines["calendar"] = plant.machines["free"], plant.machines["calendar"]
    if staffing:
        own_pools = helper_pools(plant, staffing)
        helpers["pool"], helpers["calendar"] = len(is_boundless) + own_pools, staffing.helpers["calendar"]
        is_boundless = np.r_[is_boundless, np.arange(own_pools.max() + 1) == 0]
    return members, is_boundless


def grid_of(plant: Plant, staffing: Staffing | None, beat: float, horizon: int) -> Grid:
    members, is_boundless = _members(plant, staffing)
    pools = members["pool"].astype(np.int64)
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
    by_openness = np.argsort(open_shares(plant, members["calendar"]), kind="stable")
    calendars[pools[by_openness]] = members["calendar"][by_openness]
    fill_grid(plant, grid, calendars, members)
    grid.capacities[is_boundless] = BOUNDLESS
    return grid
