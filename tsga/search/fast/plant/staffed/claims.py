"""What such a plant's steps buy in the relaxation, besides a machine's time."""

import numpy as np

from tsga.kernels.plant.market.tables import OFFER, Grid
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.tables import Staffing

USUAL_FILL = 0.8  # of an oven's loads


def helper_pools(plant: Plant, staffing: Staffing) -> np.ndarray:
    """By helper. Crews that can stand in for each other share a pool, and pool 0 is for nobody."""
    crews = staffing.helpers["first_of_crew"].astype(np.int64)
    pools, ways = crews.copy(), staffing.ways[plant.options["choice"]]
    for kind in ("first_operator", "first_tool"):
        asked = crews[ways[kind]]
        highest = np.maximum.reduceat(asked, plant.steps["first_option"])[plant.options["step"]]
        for one, other in np.unique(np.c_[asked, highest][asked > 0], axis=0).tolist():
            pools[pools == pools[one]] = pools[other]
    return np.unique(pools, return_inverse=True)[1]


def claims_of(plant: Plant, staffing: Staffing | None, grid: Grid) -> np.ndarray:
    """See `Market`. A step that can do without a helper is taken to."""
    claims = np.zeros((len(plant.steps), 2 if staffing else 0), OFFER)
    if staffing:
        ways, firsts = staffing.ways[plant.options["choice"]], plant.steps["first_option"]
        for column, (kind, times) in enumerate(
            (("first_operator", ways["attended"]), ("first_tool", plant.options["time"]))
        ):
            own = claims[:, column]
            own["pool"] = grid.pools[len(plant.machines) + np.minimum.reduceat(ways[kind], firsts)]
            own["time"] = np.minimum.reduceat(times * (ways[kind] > 0), firsts)
            own["cells"] = np.maximum(1, np.rint(own["time"] / grid.beat))
    return claims


def machine_shares(plant: Plant, staffing: Staffing | None) -> np.ndarray:
    """By option: how much of its machine it takes up."""
    if staffing is None:
        return np.ones(len(plant.options))
    ways = staffing.ways[plant.options["choice"]]
    shares = ways["size"] / np.maximum(1, USUAL_FILL * ways["capacity"])
    return np.where(ways["capacity"] > 0, np.minimum(1, shares), 1.0)
