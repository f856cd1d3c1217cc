"""What a relaxation can be tuned by. No one tuning suits every plant, so tasks try several."""

from typing import NamedTuple

import numpy as np

USABLE_SPREAD, MOST_USABLE = 0.02, 0.98
SPREAD = 0.5  # of the others' logarithms
CROWDING = {"stiffness": 1.5, "learning": 1.4, "idling": 1.3, "time": 1.2}  # factors for one step up


class Tuning(NamedTuple):
    """Prices count in ticks by which a job of average weight is late, and times in mean steps."""

    usable: float = 0.865  # of a pool's time, after its changeovers
    changeovers: float = 0.45  # the share of a pool's steps that are taken to need one
    stiffness: float = 5.5
    learning: float = 1.2  # at first
    pad: float = 0.25  # added to each step's wait, for the queue that it will meet
    work: float = 0.14
    changeover: float = 3.3  # these are the dispatcher's surcharges for a tick
    idling: float = 29.0
    time: float = 1.5
    tolerance: float = 0.4

    def varied(self, stream: np.random.Generator, direction: float) -> "Tuning":
        """`direction` is 1 or -1. The more crowded a plant, the stiffer and quicker its prices should be."""
        factors = stream.lognormal(0, SPREAD, len(self)) ** (stream.random(len(self)) < 0.3)
        factors *= np.array([CROWDING.get(name, 1) for name in self._fields]) ** (
            direction * stream.uniform(0, 2)
        )
        usable = min(MOST_USABLE, stream.normal(self.usable, USABLE_SPREAD))
        return Tuning(*(np.array(self) * factors).tolist())._replace(usable=usable)
