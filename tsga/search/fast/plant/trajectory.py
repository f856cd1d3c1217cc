"""A plant's trajectory: the default one, in which an elite may also be bred from on its own."""

import numpy as np

from tsga.search.fast.trajectory import FastTrajectory
from tsga.search.trajectory import Neighbour

MUTATION_CHANCE = 0.5


class PlantTrajectory(FastTrajectory):
    def _neighbour(self, stream: np.random.Generator) -> Neighbour:
        if self._is_filling() or len(self.pool) == 1 or stream.random() >= MUTATION_CHANCE:
            return super()._neighbour(stream)
        parent = self.pool[stream.integers(len(self.pool), size=2).min()]
        return "mutation", parent.routes, (parent,)
