"""Timing and annealing such a plant's snapshots."""

import numpy as np

from tsga.kernels.plant.plan import Prices, Snapshot
from tsga.kernels.staffed import annealing
from tsga.kernels.staffed.loading import time_line
from tsga.kernels.staffed.tables import Line, new_line
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.messages import Solution


def timed(arrays: PlantArrays, snapshot: Snapshot, *, tidies: bool) -> Line:
    assert arrays.staffing is not None
    line = new_line(arrays.plant, arrays.staffing, np.zeros(1, np.uint64))
    time_line(arrays.plant, arrays.staffing, line, snapshot, Prices(), tidies)
    return line


def staffed_solution(arrays: PlantArrays, snapshot: Snapshot) -> Solution:
    """Its options stand in the order that times it, which is about that of their starts."""
    line = timed(arrays, snapshot, tidies=True)
    options = line.kept.options[: line.tally["count"][0]].astype(np.int32)
    starts = line.kept.booked["start"][arrays.plant.steps["slot"][arrays.steps_of(options)]]
    score = arrays.score(line.jobs["over"], int(line.jobs["work"].sum()), 0)
    return Solution(score.makespan, snapshot.routes.astype(np.int32), options, starts, score)


def line_mix(arrays: PlantArrays) -> np.ndarray:
    """By kind of move: the chance of it or of a kind before it."""
    assert arrays.staffing is not None
    plant, has_ovens = arrays.plant, arrays.staffing.ways["capacity"].any()
    shares = {
        annealing.HOP: 5.0,
        annealing.SHIFT: 2.0,
        annealing.CHOOSE: 4.0 * (len(plant.options) > len(plant.steps)),
        annealing.JOIN_FAMILY: 2.5 * (has_ovens or len(plant.changeovers) > 1),
        annealing.MOVE_JOB: 1.0,
    }
    so_far = np.cumsum([shares[kind] for kind in sorted(shares)])
    return so_far / so_far[-1]
