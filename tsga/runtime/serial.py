"""The executor that runs everything in this process, one request at a time."""

import math
import socket
import traceback
from collections import deque

from tsga.runtime.cores import local_cores
from tsga.runtime.executor import (
    Failure,
    Outcome,
    Problem,
    Task,
    TaskReply,
    TrajectoryHost,
    Turn,
    TurnReply,
    run_task,
)


class SerialExecutor:
    workers = 1
    capacity = 1
    closing_seconds = 0.0
    delay: str | None = None

    def __init__(self) -> None:
        self.cores = local_cores()
        self._hosts: dict[int, TrajectoryHost] = {}
        self._queue: deque[Turn | Task] = deque()

    def start(self, seconds_left: float = math.inf) -> None:
        pass

    def load(self, problem: Problem) -> float:
        self._problem = problem
        return 0.0

    def submit(self, request: Turn | Task) -> None:
        self._queue.append(request)

    def wait(self, timeout: float) -> list[Outcome]:
        """Run the oldest request to its end, however long that takes."""
        return [self.outcome_of(self._queue.popleft())] if self._queue else []

    def outcome_of(self, request: Turn | Task) -> Outcome:
        """Any thread may run a task."""
        try:
            return Outcome(request, self._run(request))
        except Exception:
            return Outcome(request, Failure(traceback.format_exc()))

    def close(self) -> None:
        self._queue.clear()
        self._hosts.clear()

    def _run(self, request: Turn | Task) -> TurnReply | TaskReply:
        if isinstance(request, Task):
            return run_task(self._problem, request, socket.gethostname())
        if request.trajectory not in self._hosts:
            self._hosts[request.trajectory] = TrajectoryHost(self._problem, request.trajectory)
        return self._hosts[request.trajectory].take(request)
