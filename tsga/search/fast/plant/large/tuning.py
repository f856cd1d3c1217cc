"""What a relaxation can be tuned by. No one tuning suits every plant, so tasks try several."""

from typing import NamedTuple

import numpy as np

USABLE_STEP, STIFFNESS_STEP = 0.025, 1.4
MOST_USABLE = 0.98
SPREAD = 0.5  # of the others' logarithms


class Tuning(NamedTuple):
    """Prices count in ticks by which a job of average weight is late, and times in mean steps."""

    usable: float = 0.88  # of a pool's time, after its changeovers
    changeovers: float = 0.4  # the share of a pool's steps that are taken to need one
    stiffness: float = 7.0
    learning: float = 1.2
    pad: float = 0.25  # added to each step's wait, for the queue that it will meet
    work: float = 0.1
    changeover: float = 4.5  # these are the dispatcher's surcharges for a tick
    idling: float = 32.0
    time: float = 2.0
    tolerance: float = 0.4

    def varied(self, stream: np.random.Generator, direction: float) -> "Tuning":
        """`direction` is 1 or -1. Crowded plants want more of their time usable and stiffer prices."""
        factors = stream.lognormal(0, SPREAD, len(self)) ** (stream.random(len(self)) < 0.3)
        varied, crowding = Tuning(*(np.array(self) * factors).tolist()), direction * stream.uniform(0.3, 1.7)
        usable = min(MOST_USABLE, self.usable + USABLE_STEP * crowding)
        return varied._replace(usable=usable, stiffness=self.stiffness * STIFFNESS_STEP**crowding)
