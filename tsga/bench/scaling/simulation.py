"""An executor that does no work, and keeps the clock of a cluster that would."""

import heapq
import itertools
import random
from collections import defaultdict

import numpy as np

from tsga.bench.scaling.costs import Costs
from tsga.runtime.executor import Accepted, Outcome, Problem, Task, TaskReply, Turn, TurnReply
from tsga.runtime.ray.executor import TASKS_PER_CORE
from tsga.search.messages import Candidate, Evaluation, Solution, Step

# By iteration, then trajectory, then candidate: the seconds that a task took.
Recording = list[list[list[float]]]

_NOTHING = np.empty(0)
BLANK = Solution(1, _NOTHING, _NOTHING, _NOTHING)
_ACCEPTED = Accepted(Step(0, "", _NOTHING, False, False, 1, 1, 1, 1), BLANK, {})


class SimulatedCluster:
    """`now` is the driver's clock, and a task takes the first free core."""

    closing_seconds = 0.0
    delay: str | None = None

    def __init__(self, recording: Recording, costs: Costs, cores: int, end: float, latency: float) -> None:
        self.cores = self.workers = cores
        self.capacity = TASKS_PER_CORE * cores
        self.now = self.worked = self.driven = 0.0
        self._recording, self._costs, self._end, self._latency = recording, costs, end, latency
        self._free_at = [0.0] * cores
        self._arrivals: list[tuple[float, int, Outcome]] = []
        self._order = itertools.count()
        self._iterations: defaultdict[int, int] = defaultdict(int)
        self._task_seconds: dict[int, list[float]] = {}
        self._chance = random.Random(0)

    def submit(self, request: Turn | Task) -> None:
        done, reply = self._run_task(request) if isinstance(request, Task) else self._take_turn(request)
        heapq.heappush(self._arrivals, (done + self._latency, next(self._order), Outcome(request, reply)))

    def wait(self, timeout: float) -> list[Outcome]:
        arrival, _, outcome = heapq.heappop(self._arrivals)
        self.now = max(self.now, arrival)
        return [outcome]

    def _run_task(self, task: Task) -> tuple[float, TaskReply]:
        self.now += self._costs.loop
        self.driven += self._costs.loop
        seconds = self._task_seconds[task.candidate.trajectory][task.candidate.number]
        start = max(self.now, self._free_at[0]) + self._latency
        # Ray sends a worker its next task only on hearing that the last is done.
        heapq.heapreplace(self._free_at, start + seconds + self._latency)
        self.worked += max(0.0, min(start + seconds, self._end) - start)
        return start + seconds, TaskReply(Evaluation(BLANK, 0, seconds, True), "")

    def _take_turn(self, turn: Turn) -> tuple[float, TurnReply]:
        index, candidates = turn.trajectory, None
        if turn.peer_elites is not None:
            # The same iteration of any recorded trajectory, for task times change as a run goes on.
            recorded = self._recording[self._iterations[index] % len(self._recording)]
            self._task_seconds[index] = times = self._chance.choice(recorded)
            self._iterations[index] += 1
            candidates = [
                Candidate(index, self._iterations[index], n, "", _NOTHING) for n in range(len(times))
            ]
        done = self.now + self._latency + self._costs.actor * len(self._task_seconds[index])
        return done, TurnReply(None if turn.evaluations is None else _ACCEPTED, candidates)

    def start(self, seconds_left: float = 0.0) -> None:
        pass

    def load(self, problem: Problem) -> float:
        return 0.0

    def close(self) -> None:
        pass
