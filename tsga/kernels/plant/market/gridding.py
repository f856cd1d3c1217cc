"""Filling a grid from the machines' calendars."""

import numpy as np

from tsga.kernels.compiled import kernel
from tsga.kernels.plant.clock import end_at, start_at, worked_by
from tsga.kernels.plant.market.tables import CELLS_A_LOT, Grid
from tsga.kernels.plant.tables import Plant


@kernel
def fill_grid(plant: Plant, grid: Grid, calendars: np.ndarray, members: np.ndarray) -> None:
    """`calendars` has that of each pool's most open member."""
    beat, last = grid.beat, grid.cell_at.shape[1] - 1
    for pool, calendar in enumerate(calendars):
        for row in range(last + 1):
            grid.cell_at[pool, row] = (worked_by(plant, calendar, row * beat) + beat // 2) // beat
            grid.begins[pool, row] = start_at(plant, calendar, row * beat)
            grid.ends[pool, row] = min(
                last, (end_at(plant, calendar, max(1, row * beat)) + beat // 2) // beat
            )
    for member in members:
        pool, worked = member.pool, member.free
        for lot in range(grid.capacities.shape[1]):
            until = worked_by(plant, member.calendar, grid.begins[pool, (lot + 1) * CELLS_A_LOT])
            grid.capacities[pool, lot] += max(0, until - worked)
            worked = max(worked, until)
