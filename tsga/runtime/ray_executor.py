"""Runs each trajectory as a Ray actor and each GA as a Ray task."""

import os
import pickle
import queue
import time
from concurrent.futures import Future
from contextlib import ExitStack, suppress
from typing import Any

import ray
from ray.exceptions import RayTaskError
from ray.util.scheduling_strategies import NodeAffinitySchedulingStrategy

from tsga.errors import InputError, RunError
from tsga.runtime.executor import Failure, Outcome, Problem, Task, Turn, local_cores
from tsga.runtime.ray_attach import attach
from tsga.runtime.ray_driver import local_ray
from tsga.runtime.ray_remote import TrajectoryActor, evaluate_candidate, fingerprint, packed
from tsga.runtime.ray_roster import Roster
from tsga.runtime.ray_scopes import signals_held

# One runs, and one waits in Ray's own queue, so a core never waits for the driver's Python.
TASKS_PER_CORE = 2
LONGEST_HOLD_SECONDS = 20


class RayExecutor:
    """Uses the caller's Ray if there is one, else the cluster at the address, else a private local Ray."""

    closing_seconds = 0.2

    def __init__(self, address: str | None = None, workers: int | None = None) -> None:
        self._address = address
        self._cap = workers
        self._cleanup = ExitStack()
        self._roster: Roster | None = None  # None on a private Ray
        self._actors: dict[int, Any] = {}
        self._in_flight: dict[Future, tuple[Turn | Task, ray.ObjectRef]] = {}
        self._ended: queue.SimpleQueue[Future] = queue.SimpleQueue()
        self._failures: list[tuple[float, Outcome]] = []
        self._local_cores = local_cores()

    @property
    def cores(self) -> int:
        return self._local_cores if self._roster is None else max(1, self._roster.cores)

    @property
    def workers(self) -> int:
        return min(self.cores, self._cap or self.cores)

    @property
    def capacity(self) -> int:
        capacity = TASKS_PER_CORE * self.workers
        # A private Ray has just as many cores as workers. A shared one may run all that it is sent.
        return capacity if self._roster is None else min(capacity, self._cap or capacity)

    def start(self) -> None:
        address = self._address or os.environ.get("RAY_ADDRESS") or "local"
        if ray.is_initialized():
            _refuse_another_cluster(self._address)
            self._cleanup.callback(self._withdraw)
        elif address == "local":
            with signals_held():
                self._cleanup.enter_context(local_ray(self.workers))
            return
        else:
            attach(address, self._cleanup)
        self._roster = roster = Roster()
        self._cleanup.callback(roster.close)
        if roster.cores == 0:
            raise RunError("The Ray cluster has no cores. Add a worker node, then try again.")

    def load(self, problem: Problem) -> None:
        self._problem = ray.put(problem)
        self._code = None if self._roster is None else fingerprint()
        # Retries are the coordinator's work. Actors take no core, or they would starve their own tasks.
        self._task = ray.remote(num_cpus=1, max_retries=0, enable_task_events=False)(evaluate_candidate)
        self._actor: Any = ray.remote(num_cpus=0, enable_task_events=False)(TrajectoryActor)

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
            ended.append(self._ended.get(timeout=max(0.0, min(timeout, 0.5))))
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

    def close(self) -> None:
        with signals_held():
            self._cleanup.close()
            self._actors.clear()
            self._in_flight.clear()

    def _actor_of(self, trajectory: int) -> Any:
        if trajectory not in self._actors:
            actor = self._actor
            if self._roster is not None and (nodes := self._roster.node_ids):
                home = NodeAffinitySchedulingStrategy(nodes[trajectory % len(nodes)], soft=True)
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

    def _withdraw(self) -> None:
        """The caller's Ray lives on, so take this run's work off it."""
        for actor in self._actors.values():
            ray.kill(actor)
        for request, result in self._in_flight.values():
            if isinstance(request, Task):
                ray.cancel(result)


def _refuse_another_cluster(address: str | None) -> None:
    connected = ray.get_runtime_context().gcs_address
    # One host has many names, so only the port can be compared.
    if address not in (None, "auto", "local") and str(address).split(":")[-1] != connected.split(":")[-1]:
        raise InputError(
            f"address is {address}, but this process is connected to the Ray at {connected}. "
            "Drop the address, or call ray.shutdown() first."
        )


def _cause(error: BaseException) -> str:
    if isinstance(error, RayTaskError):
        return f"{type(error.cause).__name__}: {error.cause}"
    return f"{type(error).__name__}: {error}"
