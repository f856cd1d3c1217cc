"""What the coordinator asks of an executor, and the plain code that every executor runs.

An executor only carries requests and replies. Order, retries and recovery are the coordinator's work.
"""

import math
import pickle
import socket
import time
from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from tsga.search.encoding import Arrays
from tsga.search.exact.sizing import ShopToProve
from tsga.search.exact.task import run_exact_task
from tsga.search.exact.trajectory import ProvingTrajectory
from tsga.search.messages import EXACT, Candidate, Evaluation, Solution, Step
from tsga.search.presets import kit_of, new_trajectory
from tsga.search.settings import Settings
from tsga.search.trajectory import Trajectory

State = dict[str, np.ndarray]


class Problem(NamedTuple):
    """What every actor and task needs. It is shipped once."""

    arrays: Arrays
    settings: Settings
    opening: Solution
    shop_to_prove: ShopToProve | None = None  # None if the exact solver has no part in the run

    @property
    def kit(self) -> str:
        return kit_of(self.arrays, self.settings)


class Recovery(NamedTuple):
    """Rebuilds a trajectory in a new process."""

    state: State | None  # after its last step; None before its first
    peer_elites: Sequence[Solution] | None  # of the proposal that is being evaluated, if there is one


class Turn(NamedTuple):
    """One call to a trajectory: recover, accept and propose, in that order, each unless None."""

    trajectory: int
    recovery: Recovery | None
    evaluations: Sequence[Evaluation] | None
    peer_elites: Sequence[Solution] | None


class Accepted(NamedTuple):
    step: Step
    elite: Solution
    state: State


class TurnReply(NamedTuple):
    accepted: Accepted | None
    candidates: list[Candidate] | None


class Task(NamedTuple):
    """One GA run."""

    candidate: Candidate
    seconds_left: float  # infinite with no time limit
    sent_at: float  # by the clock of the host below
    sent_from: str


class TaskReply(NamedTuple):
    evaluation: Evaluation
    node: str


class Failure(NamedTuple):
    """The request raised, or its process or node died. The coordinator sends it again, a few times."""

    cause: str


class Outcome(NamedTuple):
    request: Turn | Task
    reply: TurnReply | TaskReply | Failure


class Executor(Protocol):
    """Used from one thread: `start`, `load`, any number of `submit` and `wait`, then `close`.

    Any method may raise `RunError` when the run cannot go on. Ctrl-C can break into `start`, `load` and
    `wait`; only `close` is called after that.
    """

    cores: int  # the machine's or the cluster's, whatever the cap on workers; known after `start`
    workers: int  # how many tasks can run at once now
    capacity: int  # how many tasks to keep in flight now, queued ones included
    closing_seconds: float  # about how long `close` takes
    delay: str | None  # what `start` or `load` is waiting for, or what slows the search, for the user

    def start(self, seconds_left: float = math.inf) -> None:
        """Get ready, and wait that long for cores. The kernels are being compiled meanwhile, so run none."""

    def load(self, problem: Problem) -> float:
        """Ship the problem. This machine has its kernels by now. Returns the seconds that others compiled."""

    def submit(self, request: Turn | Task) -> None:
        """Do not block. A turn goes to its trajectory's host, a new one if that died; one turn at a time."""

    def wait(self, timeout: float) -> list[Outcome]:
        """The requests that have ended, each exactly once. Empty if none did within the time-out."""

    def close(self) -> None:
        """Drop work in flight and end what `start` began, even if that was cut short or never called."""


class TrajectoryHost:
    """Keeps one trajectory between turns. An actor is a thin wrapper around this."""

    def __init__(self, problem: Problem, index: int) -> None:
        self._problem = problem
        self._index = index
        self._trajectory: Trajectory | ProvingTrajectory | None = None

    def take(self, turn: Turn) -> TurnReply:
        if turn.recovery is not None:
            self._trajectory = self._new_trajectory()
            if turn.recovery.state is not None:
                self._trajectory.restore(_copied(turn.recovery.state))
            if turn.recovery.peer_elites is not None:
                self._trajectory.propose(turn.recovery.peer_elites)
        trajectory = self._trajectory
        if trajectory is None:
            raise RuntimeError(f"trajectory {self._index} lost its state")
        accepted = None
        if turn.evaluations is not None:
            step = trajectory.accept(turn.evaluations)
            accepted = Accepted(step, trajectory.elite, _copied(trajectory.state()))
        return TurnReply(accepted, None if turn.peer_elites is None else trajectory.propose(turn.peer_elites))

    def _new_trajectory(self) -> Trajectory | ProvingTrajectory:
        arrays, settings, opening, shop_to_prove = self._problem
        trajectory = new_trajectory(arrays, settings, self._index, opening)
        if shop_to_prove is None or self._index > 0:
            return trajectory
        return ProvingTrajectory(trajectory, shop_to_prove.bound, shop_to_prove.at_once)


def _copied(state: State) -> State:
    return {name: np.array(value) for name, value in state.items()}


def run_task(problem: Problem, task: Task, node: str) -> TaskReply:
    """Run one GA, or one attempt at a proof. A Ray task is a thin wrapper around this."""
    from tsga.search.evaluation import evaluate  # loads numba, which actors do without

    # Time spent in a queue counts, but another host's clock cannot be trusted to measure it.
    queued = max(0.0, time.time() - task.sent_at) if task.sent_from == socket.gethostname() else 0.0
    seconds_left = max(0.0, task.seconds_left - queued)
    arguments = problem.arrays, problem.settings, task.candidate, seconds_left
    if task.candidate.move == EXACT:
        assert problem.shop_to_prove is not None
        return TaskReply(run_exact_task(problem.shop_to_prove.packed, *arguments), node)
    return TaskReply(evaluate(*arguments), node)


def packed(message: object) -> bytes:
    # Arrays that Ray unpacks itself are read-only views of its store: numba would compile again for them,
    # and a kept one would pin its memory. Protocol 4 gives plain copies, and is quicker for small messages.
    return pickle.dumps(message, protocol=4)
