"""Scoring what a task in a large plant has made."""

import numpy as np

from tsga.kernels.plant.loading import time_snapshot
from tsga.kernels.plant.plan import Plan, Prices, Snapshot
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.solutions import solution_of
from tsga.search.messages import Solution


def appraised(arrays: PlantArrays, plan: Plan, snapshot: Snapshot) -> tuple[Solution | None, float]:
    """The solution if it keeps the pins, and its cost. A tick past a pin counts as one of lateness."""
    if solution := solution_of(arrays, plan, snapshot):
        return solution, float(solution.rank[0])
    starts = np.zeros(len(snapshot.options), np.int64)
    pins_late, cost, *_ = time_snapshot(arrays.plant, plan, snapshot, Prices(), starts)
    return None, cost + pins_late * float(arrays.plant.jobs["weight"].mean())


def best_of(*solutions: Solution | None) -> Solution | None:
    return min(filter(None, solutions), key=lambda solution: solution.rank, default=None)
