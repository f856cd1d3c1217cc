"""A large plant's cold starts: each varies the best tuning so far. The start tells for a long time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from tsga.search.fast.plant.large.cooling import FIRST_CYCLE
from tsga.search.fast.plant.large.tuning import Tuning
from tsga.search.messages import Candidate, Evaluation, Patch

FIRST_ITERATIONS = 3
COLD_STARTS = 24  # at the least


def is_climbing(age: int, tasks: int) -> bool:
    """Few tasks need many iterations for it, so they anneal a cycle midway, in case the run is short."""
    rest = math.ceil(COLD_STARTS / tasks) - FIRST_ITERATIONS
    return age < FIRST_ITERATIONS or 0 <= age - FIRST_ITERATIONS - FIRST_CYCLE < rest


@dataclass
class Climb:
    start_cost: float  # of the best start so far, priced or not
    tolls: np.ndarray
    tuned_cost: float = math.inf
    tuning: Tuning = field(default_factory=Tuning)

    def better_start(
        self, candidates: Sequence[Candidate], evaluations: Sequence[Evaluation]
    ) -> Patch | None:
        """Take in an iteration. A priced draft may break pins, and is charged for that."""
        better = None
        for candidate, found in zip(candidates, evaluations, strict=False):
            start = found.patch or Patch(found.solution.options, float(found.solution.rank[0]))
            if found.tolls is not None and start.cost < self.tuned_cost:
                self.tuning, self.tuned_cost, self.tolls = Tuning(*candidate.tuning), start.cost, found.tolls
            if start.cost < self.start_cost:
                better, self.start_cost = start, start.cost
        return better

    @property
    def stored(self) -> dict[str, np.ndarray]:
        return {"tolls": self.tolls, "climb": np.array([self.start_cost, self.tuned_cost, *self.tuning])}

    @classmethod
    def from_stored(cls, stored: dict[str, np.ndarray]) -> "Climb":
        start_cost, tuned_cost, *tuning = stored["climb"].tolist()
        return cls(start_cost, stored["tolls"], tuned_cost, Tuning(*tuning))
