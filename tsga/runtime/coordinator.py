"""Decides what an executor runs next. A trajectory waits only for the elites that it reads."""

import heapq
import socket
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from tsga.errors import RunError
from tsga.runtime.executor import (
    Executor,
    Failure,
    Outcome,
    Recovery,
    State,
    Task,
    TaskReply,
    Turn,
    TurnReply,
)
from tsga.runtime.ledger import Finding, Ledger, Position
from tsga.search.messages import EXACT, Candidate, Evaluation, Solution
from tsga.search.peers import peers_read
from tsga.search.settings import Settings
from tsga.search.stopping import iteration_limit

MAX_ATTEMPTS = 10
# Bounds the uncommitted results, and so the memory, when one trajectory is stuck.
MAX_LEAD = 16


@dataclass
class _Lane:
    """The driver's copy of where a trajectory stands."""

    index: int
    done: int  # iterations
    state: State | None
    hosted: bool = False
    proposed_with: Sequence[Solution] | None = None
    evaluations: list[Evaluation | None] = field(default_factory=list)


class Coordinator:
    def __init__(self, executor: Executor, settings: Settings, position: Position) -> None:
        assert settings.trajectories is not None
        self.ledger = Ledger(position, settings.trajectories)
        self.tasks_in_flight = 0
        self._steps_in_flight = 0
        self._executor = executor
        self._settings = settings
        self._host = socket.gethostname()
        self._lanes = [
            _Lane(index, position.iteration, position.states[index] if position.states else None)
            for index in range(settings.trajectories)
        ]
        self._idle = list(self._lanes)  # free to propose, as far as is known
        self._awaiting_peer: defaultdict[tuple[int, int], list[_Lane]] = defaultdict(list)
        self._awaiting_commit: list[_Lane] = []
        self._seen_commit = position.iteration
        self._ready: list[tuple[int, int, int, Candidate]] = []  # a heap: the oldest iteration goes first
        self._failures: Counter[tuple[int, int]] = Counter()

    @property
    def awaits_results(self) -> bool:
        """Of tasks, or of the tabu steps that take them in."""
        return bool(self.tasks_in_flight or self._steps_in_flight)

    def dispatch(self, seconds_left: float) -> None:
        """Send all that can go now."""
        if self._seen_commit < self.ledger.position.iteration:
            self._seen_commit = self.ledger.position.iteration
            self._idle += self._awaiting_commit
            self._awaiting_commit = []
        idle, self._idle = self._idle, []
        for lane in idle:
            elites = self._elites_for(lane, lane.done + 1, or_wait=True)
            if elites is not None:
                self._send_turn(lane, None, elites)
        while self._ready and self.tasks_in_flight < self._executor.capacity:
            *_, candidate = heapq.heappop(self._ready)
            self.tasks_in_flight += 1
            self._executor.submit(Task(candidate, seconds_left, time.time(), self._host))

    def handle(self, outcome: Outcome, elapsed: float) -> Finding | None:
        """Take in a request's end. Returns what a GA task found, if it was one."""
        request, reply = outcome
        if isinstance(request, Turn):
            assert not isinstance(reply, TaskReply)
            self._turn_ended(request, reply, elapsed)
            return None
        assert not isinstance(reply, TurnReply)
        return self._task_ended(request.candidate, reply, elapsed)

    def _task_ended(self, candidate: Candidate, reply: TaskReply | Failure, elapsed: float) -> Finding | None:
        self.tasks_in_flight -= 1
        lane = self._lanes[candidate.trajectory]
        if self._failed(lane, candidate.number, reply):
            self._queue(lane, candidate)
            return None
        assert isinstance(reply, TaskReply)
        finding = Finding(lane.done + 1, lane.index, candidate.number, candidate.move, *reply, elapsed)
        self.ledger.add_finding(finding)
        if reply.evaluation.complete:
            lane.evaluations[candidate.number] = reply.evaluation
        evaluations = [each for each in lane.evaluations if each is not None]
        if len(evaluations) == len(lane.evaluations):
            self._send_turn(lane, evaluations, self._elites_for(lane, lane.done + 2, or_wait=False))
        return finding

    def _turn_ended(self, turn: Turn, reply: TurnReply | Failure, elapsed: float) -> None:
        lane = self._lanes[turn.trajectory]
        self._steps_in_flight -= turn.evaluations is not None
        lane.hosted = not self._failed(lane, -1, reply)
        if isinstance(reply, Failure):
            self._send_turn(lane, turn.evaluations, turn.peer_elites)
            return
        if reply.accepted is not None:
            lane.done += 1
            lane.state = reply.accepted.state
            self.ledger.add_step(lane.done, lane.index, reply.accepted, elapsed)
            self._idle += self._awaiting_peer.pop((lane.done, lane.index), [])
        lane.proposed_with = turn.peer_elites
        if reply.candidates is None:
            self._idle.append(lane)
            return
        lane.evaluations = [None] * len(reply.candidates)
        for candidate in reply.candidates:
            self._queue(lane, candidate)

    def _elites_for(self, lane: _Lane, iteration: int, *, or_wait: bool) -> list[Solution] | None:
        """What the lane needs to propose that iteration, or None if it may not yet."""
        position = self.ledger.position
        limit = iteration_limit(self._settings)
        if iteration > position.iteration + MAX_LEAD or (limit is not None and iteration > limit):
            if or_wait:
                self._awaiting_commit.append(lane)
            return None
        earlier, peers = peers_read(self._settings, lane.index, iteration - position.origin)
        elites = []
        for peer in peers:
            elite = self.ledger.elite(position.origin + earlier, peer)
            if elite is None:
                if or_wait:
                    self._awaiting_peer[position.origin + earlier, peer].append(lane)
                return None
            elites.append(elite)
        return elites

    def _send_turn(
        self, lane: _Lane, evaluations: Sequence[Evaluation] | None, elites: Sequence[Solution] | None
    ) -> None:
        recovery = None if lane.hosted else Recovery(lane.state, lane.proposed_with)
        self._steps_in_flight += evaluations is not None
        self._executor.submit(Turn(lane.index, recovery, evaluations, elites))

    def _queue(self, lane: _Lane, candidate: Candidate) -> None:
        # An attempt at a proof is the longest task of its iteration, so the others run beside it.
        place = -1 if candidate.move == EXACT else candidate.number
        heapq.heappush(self._ready, (lane.done, lane.index, place, candidate))

    def _failed(self, lane: _Lane, candidate: int, reply: TurnReply | TaskReply | Failure) -> bool:
        """Counts the failures in a row of a task, or of a turn as candidate -1, and gives up in the end."""
        key = lane.index, candidate
        if not isinstance(reply, Failure):
            del self._failures[key]
            return False
        self._failures[key] += 1
        if self._failures[key] >= MAX_ATTEMPTS:
            what = "The tabu step" if candidate < 0 else f"The task for candidate {candidate}"
            raise RunError(
                f"{what} of trajectory {lane.index}, iteration {lane.done + 1}, failed {MAX_ATTEMPTS} times. "
                f"The last cause:\n{reply.cause.rstrip()}"
            )
        return True
