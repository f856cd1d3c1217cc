"""What passes between trajectories and GA tasks. Makespans and values are in ticks."""

from typing import NamedTuple

import numpy as np

from tsga.shop.objectives import Score

EXACT = "exact"  # the move of a candidate that goes to the exact solver
_ARRAYS = ("makespan", "routes", "options", "starts")


class Solution(NamedTuple):
    """A schedule in the kernels' terms; see `ShopArrays` for the numbering."""

    makespan: int
    routes: np.ndarray  # int32: each job's route, counted within the job, shortest first
    options: np.ndarray  # int32: the chosen option of each operation, in order of start
    starts: np.ndarray  # int64: the start of each of those, in time steps
    score: Score | None = None  # None in a plain shop, where the search ranks by makespan alone

    @property
    def value(self) -> int:
        """Of the objective."""
        return self.makespan if self.score is None else self.score.value

    @property
    def rank(self) -> tuple[int, ...]:
        """The least is the best."""
        return (self.makespan,) if self.score is None else self.score

    @property
    def stored(self) -> dict[str, np.ndarray]:
        stored = {name: np.asarray(getattr(self, name)) for name in _ARRAYS}
        if self.score is not None:
            stored["score"] = np.array(self.score, str)  # a weighted sum of ticks may not fit 64 bits
        return stored

    @classmethod
    def from_stored(cls, stored: dict[str, np.ndarray], prefix: str = "") -> "Solution":
        makespan, routes, options, starts = (stored[prefix + name] for name in _ARRAYS)
        score = stored.get(prefix + "score")
        return cls(int(makespan), routes, options, starts, None if score is None else Score(*map(int, score)))


class Stint(NamedTuple):
    """A task's part in annealing a large plant."""

    zone: int
    zones: int
    sway: float  # of the borders, in zones
    first_heat: float
    last_heat: float
    surcharge: float  # scales the price of a change that only breaks ties
    tolls: np.ndarray  # see `Evaluation`
    rushes: bool = False


class Patch(NamedTuple):
    """A zone of a large plant, or all of it, as a task leaves it."""

    options: np.ndarray  # in order
    cost: float  # of the whole schedule if no other zone changes, with a price on broken pins


class Candidate(NamedTuple):
    """A route vector to evaluate, and the solutions that its GA starts from."""

    trajectory: int
    iteration: int  # from 1
    number: int  # from 0 within the iteration
    move: str  # how the trajectory came by it
    routes: np.ndarray
    parents: tuple[Solution, ...] = ()
    borders: tuple[int, ...] = ()  # of a zone: places in the first parent's order
    graft: np.ndarray | None = None  # the options of all zones' results, in order
    stint: Stint | None = None  # these two are for a large plant
    tuning: tuple[float, ...] = ()  # of a cold start by prices
    effort: float = 0.0  # these two are for the exact solver: its budget, and the objective's bound so far
    bound: int = 0


class Evaluation(NamedTuple):
    """What a GA task found."""

    solution: Solution
    work: int  # moves tried, sweeps of prices, or chromosomes decoded
    seconds: float = 0.0  # spent in the kernels
    complete: bool = True  # false when the time limit cut it short; such a result must not steer a trajectory
    bound: int = 0  # of the objective, if the task proved one
    patch: Patch | None = None
    tolls: np.ndarray | None = None  # a relaxation's prices, by machine and by equal shares of the steps


class Step(NamedTuple):
    """One tabu step of a trajectory."""

    candidate: int
    move: str
    routes: np.ndarray
    tabu: bool  # the move taken was on the tabu list
    aspirated: bool  # and was allowed because it beat the trajectory's best
    current: int  # the makespan after the step
    best: int  # the makespan of the trajectory's best
    current_value: int
    best_value: int
