"""The floor as history leaves it, from which a line is timed."""

import numpy as np

from tsga.kernels.plant.tables import UNRANKED, Plant
from tsga.kernels.staffed.tables import HELPER_STATE, JOB_STATE, MACHINE_STATE, Floor
from tsga.shop.model import Shop
from tsga.shop.remaining import JobLeft, helpers_left, machines_left


def history_floor(
    shop: Shop, plant: Plant, machine_names: list[str], helper_names: list[str | None], left: list[JobLeft]
) -> Floor:
    jobs = np.zeros(len(left), JOB_STATE)
    jobs["passed"], jobs["over"] = [job.ready for job in left], [job.awaited for job in left]
    jobs["is_whole"] = True
    machines, last = np.zeros(len(plant.machines), MACHINE_STATE), machines_left(shop)
    machines["free"][:-1] = [max(0, last[name].free) for name in machine_names]
    machines["room"], machines["rank"], machines["family"] = -1, UNRANKED, plant.machines["family"]
    helpers, held = np.zeros(len(helper_names), HELPER_STATE), helpers_left(shop)
    helpers["free"] = [held.get(name or "", 0) for name in helper_names]
    return Floor(jobs, machines, helpers)
