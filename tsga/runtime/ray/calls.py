"""Carries packed requests to Ray's actors and tasks, and their replies back. It runs in Ray's driver."""

import queue
import time
from collections import Counter
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any

import ray
from ray.exceptions import RayTaskError

from tsga.errors import RunError
from tsga.runtime.executor import Failure, Problem
from tsga.runtime.patience import Expectation, Patience
from tsga.runtime.queues import all_of
from tsga.runtime.ray.actors import Actor, Actors
from tsga.runtime.ray.relay import Report
from tsga.runtime.ray.remote import compiled_mark, evaluate_candidate, fingerprint, load_kernels
from tsga.runtime.ray.roll_call import RollCall
from tsga.runtime.ray.roster import Roster, off_nodes, on_node

REFRESH_SECONDS = 0.5
LONGEST_HOLD_SECONDS = 20
MOST_COPIES = 4  # of a task. On a Ray that is merely busy, more would only lengthen its queue


@dataclass
class _Request:
    packed: bytes
    actor: Actor | None  # None for a task
    copies: int = 0


class Calls:
    def __init__(self, cores_wanted: int) -> None:
        self._roster, self._roll_call = Roster(), RollCall()
        self._actors, self._patience = Actors(), Patience()
        # Retries are the coordinator's work.
        self._task: Any = ray.remote(num_cpus=1, max_retries=0, enable_task_events=False)(evaluate_candidate)
        # The other cores may all be held by callers that wait like this one.
        for node_id in self._roster.reserved:
            self._task = self._task.options(num_cpus=0, scheduling_strategy=on_node(node_id))
        # An autoscaler adds nodes for tasks that wait.
        demand = ray.remote(num_cpus=1)(lambda: None)
        self._demands = [] if self._roster.cores else [demand.remote() for _ in range(cores_wanted)]
        self._warming: list[Future] = []
        self._unanswered: dict[int, _Request] = {}  # by ticket, as are the next three
        self._overdue: set[int] = set()  # until the roll call is over
        self._replies: dict[int, bytes | Failure] = {}
        self._failures: dict[int, tuple[float, Failure]] = {}
        self._in_flight: dict[Future, tuple[int, ray.ObjectRef, Actor | None]] = {}
        self._ended: queue.SimpleQueue[Future] = queue.SimpleQueue()
        self._remedies: Counter[str] = Counter()

    def load(self, problem: Problem, shared: bool, actors: int) -> None:
        _require_ray()
        self._problem = ray.put(problem)
        kit = problem.kit
        if shared:
            self._roster.kit = kit
            self._roster.refresh()
            return
        compiled_mark(kit).touch()  # the workers load this machine's kernels while the actors start
        load, cores = ray.remote(num_cpus=1)(load_kernels), sum(self._roster.cores.values())
        self._warming = [load.remote(kit).future() for _ in range(cores)]
        self._warming += [self._actor(number).handle.ready.remote().future() for number in range(actors)]

    def submit(self, ticket: int, packed: bytes, actor_number: int | None, expectation: Expectation) -> None:
        _require_ray()
        actor = None if actor_number is None else self._actor(actor_number)
        self._unanswered[ticket] = _Request(packed, actor)
        self._patience.expect(ticket, expectation, time.monotonic())
        self._send(ticket)

    def wait(self, timeout: float) -> Report:
        for future in all_of(self._ended, timeout):
            self._take_in(future)
        roster = self._roster
        if time.monotonic() > roster.refreshed_at + REFRESH_SECONDS:
            _require_ray()
            roster.refresh()
            self._call_the_roll()
        if self._overdue and self._roll_call.is_over:
            _require_ray()
            while self._overdue:
                self._remedy(self._overdue.pop())
        # Hold a failure until the nodes have been checked: a new one's wrong tsga may be the real cause.
        for ticket, (failed_at, _) in list(self._failures.items()):
            if failed_at <= roster.refreshed_at - (LONGEST_HOLD_SECONDS if roster.unready else 0):
                self._replies[ticket] = self._failures.pop(ticket)[1]
        replies, self._replies = self._replies, {}
        self._warming = [future for future in self._warming if not future.done()]
        ready = not (roster.unready or self._warming)
        cores, silent = sum(roster.cores.values()), len(self._roll_call.silent)
        return Report(replies, cores, ready, roster.compiled, silent, dict(self._remedies))

    def close(self) -> None:
        """Take the work off a Ray that lives on."""
        if ray.is_initialized():
            self._actors.close()
            tasks = [result for _, result, actor in self._in_flight.values() if actor is None]
            for result in tasks + self._demands:
                ray.cancel(result)

    def _actor(self, number: int) -> Actor:
        nodes, silent = list(self._roster.cores), self._roll_call.silent
        return self._actors.numbered(number, self._problem, [n for n in nodes if n not in silent] or nodes)

    def _send(self, ticket: int) -> None:
        request = self._unanswered[ticket]
        request.copies += 1
        if request.actor is None:
            task, avoided = self._task, self._roll_call.silent | self._roster.unready
            if avoided and self._roster.cores.keys() - avoided:
                # Unless told to spread, Ray first asks a node that holds the problem, even a silent one.
                task = task.options(label_selector=off_nodes(avoided), scheduling_strategy="SPREAD")
            result = task.remote(self._problem, request.packed, fingerprint())
        else:
            result = request.actor.handle.take.remote(request.packed)
        future = result.future()
        self._in_flight[future] = ticket, result, request.actor
        future.add_done_callback(self._ended.put)

    def _take_in(self, future: Future) -> None:
        """The first copy to end gives the answer. Cancelling the others could break into a node's imports."""
        ticket, _, actor = self._in_flight.pop(future)
        if self._unanswered.pop(ticket, None) is None:
            return
        if (error := future.exception()) is None:
            self._replies[ticket] = future.result()
            self._patience.note_answer(ticket, time.monotonic())
            if actor is not None:
                actor.has_answered = True
            return
        self._patience.forget(ticket)
        if isinstance(error, RayTaskError):
            error = error.cause
        elif actor is not None:  # its process died
            _require_ray()
            self._actors.drop(actor)
        self._failures[ticket] = time.monotonic(), Failure(f"{type(error).__name__}: {error}")

    def _call_the_roll(self) -> None:
        nodes, overdue = self._roster.cores, self._patience.overdue(time.monotonic())
        self._overdue.update(overdue)
        self._roll_call.follow_up(nodes)
        if overdue and len(nodes) > 1:
            self._roll_call.call(nodes)

    def _remedy(self, ticket: int) -> None:
        if (request := self._unanswered.get(ticket)) is None:
            return
        if request.actor is None:
            # With one core there is nowhere else, and a task may well be waiting behind a long proof.
            if request.copies < MOST_COPIES and sum(self._roster.cores.values()) > 1:
                self._remedies["overdue tasks sent again"] += 1
                self._send(ticket)
        elif not request.actor.may_be_starting(self._roll_call.silent):
            self._remedies["overdue actors replaced"] += 1
            self._give_up_on(request.actor)

    def _give_up_on(self, actor: Actor) -> None:
        """Its turns fail, so the coordinator sends them again with their trajectories' states."""
        self._actors.drop(actor)
        for ticket in [ticket for ticket, request in self._unanswered.items() if request.actor is actor]:
            del self._unanswered[ticket]
            self._patience.forget(ticket)
            self._replies[ticket] = Failure("Its actor did not answer.")


def _require_ray() -> None:
    """A call to a Ray that has been shut down would start a new one."""
    if not ray.is_initialized():
        raise RunError("Ray was shut down during the run.")
