"""A large plant's cold starts: each varies the best tuning so far. The start tells for a long time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tsga.search.fast.plant.large.cooling import LEAST_CYCLE, MOST_ZONES
from tsga.search.fast.plant.large.tuning import Tuning
from tsga.search.messages import Candidate, Evaluation, Patch

FIRST_ITERATIONS = 3
WORTHWHILE_GAIN = 0.04  # of a start, for which to give up the annealing of the last one


def climbers(age: int, tasks: int) -> int:
    """How many of an iteration's tasks are cold starts.

    Few tasks soon gain more by annealing than by another start.
    Many begin to anneal at once, and those that no zone needs climb on.
    """
    if tasks >= 2 * MOST_ZONES:
        return tasks if age == 0 else (tasks - MOST_ZONES) * (age <= LEAST_CYCLE)
    return tasks * (age < FIRST_ITERATIONS)


@dataclass
class Climb:
    start_cost: float  # of the start that is being annealed, priced or not
    tolls: np.ndarray
    tuning: Tuning
    tuned_cost: float = math.inf

    def better_start(
        self, candidates: Sequence[Candidate], evaluations: Sequence[Evaluation], has_annealed: bool
    ) -> Patch | None:
        """Take in an iteration. A priced draft may break pins, and is charged for that."""
        better, to_beat = None, self.start_cost * (1 - WORTHWHILE_GAIN * has_annealed)
        for candidate, found in zip(candidates, evaluations, strict=False):
            if candidate.stint:
                continue
            start = found.patch or Patch(found.solution.options, float(found.solution.rank[0]))
            if found.tolls is not None and start.cost < self.tuned_cost:
                self.tuning, self.tuned_cost, self.tolls = Tuning(*candidate.tuning), start.cost, found.tolls
            if start.cost < to_beat:
                better = start
                self.start_cost = to_beat = start.cost
        return better

    @property
    def stored(self) -> dict[str, np.ndarray]:
        return {"tolls": self.tolls, "climb": np.array([self.start_cost, self.tuned_cost, *self.tuning])}

    @classmethod
    def from_stored(cls, stored: dict[str, np.ndarray]) -> "Climb":
        start_cost, tuned_cost, *tuning = stored["climb"].tolist()
        return cls(start_cost, stored["tolls"], Tuning(*tuning), tuned_cost)
