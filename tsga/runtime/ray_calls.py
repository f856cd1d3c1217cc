"""Carries requests to Ray's actors and tasks, and their replies back."""

import pickle
import queue
import time
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

import ray
from ray.exceptions import RayTaskError
from ray.util.scheduling_strategies import NodeAffinitySchedulingStrategy

from tsga.runtime.executor import Failure, Outcome, Problem, Task, Turn
from tsga.runtime.ray_remote import TrajectoryActor, evaluate_candidate, fingerprint, packed
from tsga.runtime.ray_roster import REFRESH_SECONDS, Roster

LONGEST_HOLD_SECONDS = 20


class Calls:
    """`roster` is None on a private Ray, whose one node needs no checking."""

    def __init__(self, problem: Problem, roster: Roster | None) -> None:
        self._problem = ray.put(problem)
        self._roster = roster
        self._code = None if roster is None else fingerprint()
        # Retries are the coordinator's work. Actors take no core, or they would starve their own tasks.
        self._task = ray.remote(num_cpus=1, max_retries=0, enable_task_events=False)(evaluate_candidate)
        self._actor: Any = ray.remote(num_cpus=0, enable_task_events=False)(TrajectoryActor)
        self._actors: dict[int, Any] = {}
        self._in_flight: dict[Future, tuple[Turn | Task, ray.ObjectRef]] = {}
        self._ended: queue.SimpleQueue[Future] = queue.SimpleQueue()
        self._failures: list[tuple[float, Outcome]] = []

    def submit(self, request: Turn | Task) -> None:
        if isinstance(request, Task):
            result = self._task.remote(self._problem, packed(request), self._code)
        else:
            result = self._actor_of(request.trajectory).take.remote(packed(request))
        future = result.future()
        self._in_flight[future] = request, result
        future.add_done_callback(self._ended.put)

    def wait(self, timeout: float) -> list[Outcome]:
        ended = []
        with suppress(queue.Empty):
            ended.append(self._ended.get(timeout=max(0.0, min(timeout, REFRESH_SECONDS))))
            while True:
                ended.append(self._ended.get_nowait())
        if self._roster is not None:
            self._roster.raise_any_problem()
        outcomes = []
        for future in ended:
            request, _ = self._in_flight.pop(future)
            error = future.exception()
            if error is None:
                outcomes.append(Outcome(request, pickle.loads(future.result())))
                continue
            if isinstance(request, Turn):
                ray.kill(self._actors.pop(request.trajectory))
            self._failures.append((time.monotonic(), Outcome(request, Failure(_cause(error)))))
        return outcomes + self._explained_failures()

    def close(self, *, withdraw: bool) -> None:
        """Let go of Ray's handles while it is still up. `withdraw` takes the work off a Ray that lives on."""
        if withdraw:
            for actor in self._actors.values():
                ray.kill(actor)
            for request, result in self._in_flight.values():
                if isinstance(request, Task):
                    ray.cancel(result)
        self._actors.clear()
        self._in_flight.clear()
        del self._problem

    def _actor_of(self, trajectory: int) -> Any:
        if trajectory not in self._actors:
            actor = self._actor
            if self._roster is not None and (nodes := self._roster.node_ids):
                # Ray ignores a soft wish for an actor that takes no core. If the node dies, a turn fails.
                home = NodeAffinitySchedulingStrategy(nodes[trajectory % len(nodes)], soft=False)
                actor = actor.options(scheduling_strategy=home)
            self._actors[trajectory] = actor.remote(self._problem, trajectory, self._code)
        return self._actors[trajectory]

    def _explained_failures(self) -> list[Outcome]:
        """Hold a failure until the nodes have been checked: a new one's wrong tsga may be the real cause."""
        due = float("inf")
        if self._roster is not None:
            due = max(self._roster.checked_at, time.monotonic() - LONGEST_HOLD_SECONDS)
        released = [outcome for failed_at, outcome in self._failures if failed_at <= due]
        del self._failures[: len(released)]
        return released


def _cause(error: BaseException) -> str:
    if isinstance(error, RayTaskError):
        return f"{type(error.cause).__name__}: {error.cause}"
    return f"{type(error).__name__}: {error}"
