"""Between the user's labels and the kernels' numbers. A plain shop has faster kernels of its own."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.search.exact.pins import schedule_holding_pins
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.encoding import plant_schedule, plant_solution
from tsga.search.fast.plant.flattening import flatten_plant
from tsga.search.messages import Solution
from tsga.search.plain_encoding import flatten_plain, plain_schedule, plain_solution
from tsga.shop.bounds import completions_alone
from tsga.shop.model import Shop
from tsga.shop.replanning.mending import best_mend, staffed_mend
from tsga.shop.schedule import Schedule

Arrays = ShopArrays | PlantArrays


def flatten(shop: Shop, bound: int = 0) -> Arrays:
    """The shop as arrays. A search that reaches the bound on its objective stops there."""
    if shop.is_plain:
        return flatten_plain(shop, bound)
    arrays = flatten_plant(shop, bound)._replace(soonest=np.array(list(completions_alone(shop).values())))
    if shop.situation.earlier or shop.situation.pinned:
        mend = staffed_mend(shop) if arrays.staffing else best_mend(shop, schedule_holding_pins)
        return arrays._replace(carried_on=to_solution(shop, arrays, mend))
    return arrays


def to_schedule(shop: Shop, arrays: Arrays, solution: Solution) -> Schedule:
    if not isinstance(arrays, PlantArrays):
        return plain_schedule(shop, arrays, solution)
    if not arrays.staffing:
        return plant_schedule(shop, arrays, solution)
    from tsga.search.fast.plant.staffed.encoding import staffed_schedule  # loads numba

    return staffed_schedule(shop, arrays, solution)


def to_solution(shop: Shop, arrays: Arrays, schedule: Schedule) -> Solution:
    """The inverse, for a schedule that has been verified.

    A line chooses among a crew by itself. If it then cannot hold the pins, another schedule stands in.
    """
    if not isinstance(arrays, PlantArrays):
        return plain_solution(shop, arrays, schedule)
    if not arrays.staffing:
        return plant_solution(shop, arrays, schedule)
    from tsga.search.fast.plant.staffed.encoding import staffed_solution  # loads numba

    solution = staffed_solution(shop, arrays, schedule) or staffed_solution(shop, arrays, staffed_mend(shop))
    assert solution is not None
    return solution
