"""What a relaxation can be tuned by. No one tuning suits every plant, so tasks try several."""

import math
from typing import NamedTuple

import numpy as np

from tsga.kernels.plant.tables import SUM
from tsga.search.fast.plant.arrays import PlantArrays

USABLE_SPREAD, MOST_USABLE = 0.02, 0.98
SPREAD = 0.5  # of the others' logarithms
CROWDING = {"stiffness": 1.5, "learning": 1.4, "idling": 1.3, "time": 1.2}  # factors for one step up
LEAST_CROWDING, MOST_CROWDING, CROWDING_SPREAD = -1.0, 1.5, 0.6  # in such steps
USABLE_RISE = 0.03  # for each
STAFFED_USABLE = 0.82  # machines also wait for people, tools and loads
USUAL_LATENESS = 3.6  # of an order, in mean steps: what the defaults suit


class Tuning(NamedTuple):
    """Prices count in ticks by which a job of average weight is late, and times in mean steps."""

    usable: float = 0.885  # of a pool's time, after its changeovers
    changeovers: float = 0.45  # the share of a pool's steps that are taken to need one
    stiffness: float = 5.5
    learning: float = 1.2  # at first
    pad: float = 0.25  # added to each step's wait, for the queue that it will meet
    work: float = 0.14
    changeover: float = 2.8  # these are the dispatcher's surcharges for a tick
    idling: float = 29.0
    time: float = 0.45
    tolerance: float = 0.4

    def crowded(self, steps: float) -> "Tuning":
        """The more crowded a plant, the stiffer and quicker its prices should be."""
        return self._replace(**{name: getattr(self, name) * rise**steps for name, rise in CROWDING.items()})

    def varied(self, stream: np.random.Generator, direction: float) -> "Tuning":
        """`direction` is 1 or -1, for more crowded or less."""
        factors = stream.lognormal(0, SPREAD, len(self)) ** (stream.random(len(self)) < 0.3)
        usable = min(MOST_USABLE, stream.normal(self.usable, USABLE_SPREAD))
        varied = Tuning(*(np.array(self) * factors).tolist())._replace(usable=usable)
        return varied.crowded(direction * abs(stream.normal(0, CROWDING_SPREAD)))


def first_tuning(arrays: PlantArrays, value: int) -> Tuning:
    """Prices have to rise about as high as a dispatched plan of that value is late."""
    usual = Tuning(usable=STAFFED_USABLE) if arrays.staffing else Tuning()
    weight = float(arrays.plant.jobs["weight"].sum())
    if arrays.plant.objective != SUM or not (value and weight):
        return usual
    lateness = value / weight / arrays.mean_time
    steps = math.log(lateness / USUAL_LATENESS, CROWDING["stiffness"] * CROWDING["learning"])
    steps = min(max(LEAST_CROWDING, steps), MOST_CROWDING)
    return usual._replace(usable=usual.usable + USABLE_RISE * max(0, steps)).crowded(steps)
