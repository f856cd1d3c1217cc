"""What a relaxation can be tuned by. No one tuning suits every plant, so tasks try several."""

from typing import NamedTuple

import numpy as np

USABLE_SPREAD = 0.05
MOST_USABLE = 0.98
SPREAD = 0.5  # of the others' logarithms


class Tuning(NamedTuple):
    """Prices count in ticks by which a job of average weight is late, and times in mean steps."""

    usable: float = 0.9  # of a pool's time, after its changeovers
    changeovers: float = 0.4  # the share of a pool's steps that are taken to need one
    stiffness: float = 8.0
    learning: float = 1.2
    pad: float = 0.25  # added to each step's wait, for the queue that it will meet
    work: float = 0.1
    changeover: float = 4.5  # these are the dispatcher's surcharges for a tick
    idling: float = 20.0
    time: float = 3.0
    tolerance: float = 0.4

    def varied(self, stream: np.random.Generator, direction: float) -> "Tuning":
        """The usable share matters most. It moves up or down, as `direction` says."""
        factors = stream.lognormal(0, SPREAD, len(self)) ** (stream.random(len(self)) < 0.3)
        usable = self.usable + direction * USABLE_SPREAD * stream.uniform(0.3, 1.7)
        return Tuning(min(MOST_USABLE, usable), *(np.array(self) * factors)[1:].tolist())
