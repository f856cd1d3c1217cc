"""What passes between trajectories and GA tasks. Makespans are in ticks."""

from typing import NamedTuple

import numpy as np


class Solution(NamedTuple):
    """A schedule in the kernels' terms; see `ShopArrays` for the numbering."""

    makespan: int
    routes: np.ndarray  # int32: each job's route, counted within the job, shortest first
    options: np.ndarray  # int32: the chosen option of each operation, in order of start
    starts: np.ndarray  # int64: the start of each of those, in time steps

    @property
    def stored(self) -> dict[str, np.ndarray]:
        return {name: np.asarray(value) for name, value in self._asdict().items()}

    @classmethod
    def from_stored(cls, stored: dict[str, np.ndarray], prefix: str = "") -> "Solution":
        makespan, *arrays = (stored[prefix + name] for name in cls._fields)
        return cls(int(makespan), *arrays)


class Candidate(NamedTuple):
    """A route vector to evaluate, and the solutions that its GA starts from."""

    trajectory: int
    iteration: int  # from 1
    number: int  # from 0 within the iteration
    move: str  # how the trajectory came by it
    routes: np.ndarray
    parents: tuple[Solution, ...] = ()


class Evaluation(NamedTuple):
    """What a GA task found."""

    solution: Solution
    work: int  # tabu moves made, or chromosomes decoded
    seconds: float  # spent in the kernels
    complete: bool  # false when the time limit cut it short; such a result must not steer a trajectory


class Step(NamedTuple):
    """One tabu step of a trajectory."""

    candidate: int
    move: str
    routes: np.ndarray
    tabu: bool  # the move taken was on the tabu list
    aspirated: bool  # and was allowed because it beat the trajectory's best
    current: int
    best: int
