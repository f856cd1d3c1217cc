"""Carries packed requests to Ray's actors and tasks, and their replies back. It runs in Ray's driver."""

import queue
import time
from concurrent.futures import Future
from typing import Any

import ray
from ray.exceptions import RayTaskError

from tsga.errors import RunError
from tsga.runtime.executor import Failure, Problem
from tsga.runtime.ray.relay import Report
from tsga.runtime.ray.remote import (
    TrajectoryActor,
    compiled_mark,
    evaluate_candidate,
    fingerprint,
    load_kernels,
)
from tsga.runtime.ray.roster import Roster, on_node

REFRESH_SECONDS = 0.5
LONGEST_HOLD_SECONDS = 20


class Calls:
    def __init__(self, cores_wanted: int) -> None:
        self._roster = Roster()
        # Retries are the coordinator's work. Actors take no core, or they would starve their own tasks.
        self._actor: Any = ray.remote(num_cpus=0, enable_task_events=False)(TrajectoryActor)
        self._task = ray.remote(num_cpus=1, max_retries=0, enable_task_events=False)(evaluate_candidate)
        # The other cores may all be held by callers that wait like this one.
        for node_id in self._roster.reserved:
            self._task = self._task.options(num_cpus=0, scheduling_strategy=on_node(node_id))
        # An autoscaler adds nodes for tasks that wait.
        demand = ray.remote(num_cpus=1)(lambda: None)
        self._demands = [] if self._roster.cores else [demand.remote() for _ in range(cores_wanted)]
        self._actors: dict[int, Any] = {}
        self._in_flight: dict[Future, tuple[int, ray.ObjectRef, Any]] = {}  # ticket, result, actor
        self._ended: queue.SimpleQueue[Future] = queue.SimpleQueue()
        self._failures: dict[int, tuple[float, Failure]] = {}  # by ticket

    def load(self, problem: Problem, shared: bool) -> None:
        _require_ray()
        self._problem = ray.put(problem)
        preset = problem.settings.preset
        if shared:
            self._roster.preset = preset
            self._roster.refresh()
        else:  # the workers load this machine's kernels while the actors start
            compiled_mark(preset).touch()
            for _ in range(sum(self._roster.cores.values())):
                ray.remote(num_cpus=1)(load_kernels).remote(preset)

    def submit(self, ticket: int, request: bytes, actor_number: int | None) -> None:
        _require_ray()
        if actor_number is None:
            actor, result = None, self._task.remote(self._problem, request, fingerprint())
        else:
            actor = self._actor_numbered(actor_number)
            result = actor.take.remote(request)
        future = result.future()
        self._in_flight[future] = ticket, result, actor
        future.add_done_callback(self._ended.put)

    def wait(self, timeout: float) -> Report:
        replies: dict[int, bytes | Failure] = {}
        for future in _all_of(self._ended, timeout):
            ticket, _, actor = self._in_flight.pop(future)
            if (error := future.exception()) is None:
                replies[ticket] = future.result()
                continue
            if isinstance(error, RayTaskError):
                error = error.cause
            else:  # its process died
                self._actors = {number: each for number, each in self._actors.items() if each is not actor}
            self._failures[ticket] = time.monotonic(), Failure(f"{type(error).__name__}: {error}")
        roster = self._roster
        if time.monotonic() > roster.refreshed_at + REFRESH_SECONDS:
            _require_ray()
            roster.refresh()
        # Hold a failure until the nodes have been checked: a new one's wrong tsga may be the real cause.
        for ticket, (failed_at, _) in list(self._failures.items()):
            if failed_at <= roster.refreshed_at - (0 if roster.ready else LONGEST_HOLD_SECONDS):
                replies[ticket] = self._failures.pop(ticket)[1]
        return Report(replies, sum(roster.cores.values()), roster.ready, roster.compiled)

    def close(self) -> None:
        """Take the work off a Ray that lives on."""
        if ray.is_initialized():
            for actor in self._actors.values():
                ray.kill(actor)
            tasks = [result for _, result, actor in self._in_flight.values() if actor is None]
            for result in tasks + self._demands:
                ray.cancel(result)

    def _actor_numbered(self, number: int) -> Any:
        if number not in self._actors:
            nodes = list(self._roster.cores)
            home = on_node(nodes[number % len(nodes)]) if nodes else "DEFAULT"
            actor = self._actor.options(scheduling_strategy=home)
            self._actors[number] = actor.remote(self._problem, fingerprint())
        return self._actors[number]


def _all_of(ended: queue.SimpleQueue[Future], timeout: float) -> list[Future]:
    try:
        first = ended.get(timeout=timeout)
    except queue.Empty:
        return []
    return [first, *(ended.get() for _ in range(ended.qsize()))]


def _require_ray() -> None:
    """A call to a Ray that has been shut down would start a new one."""
    if not ray.is_initialized():
        raise RunError("Ray was shut down during the run.")
