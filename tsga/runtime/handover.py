"""The executor that searches in this process while a private Ray starts, and then moves the search there."""

import math
from collections.abc import Callable
from typing import Literal

from tsga.errors import RunError
from tsga.runtime.executor import Failure, Outcome, Problem, Task, Turn
from tsga.runtime.ray.executor import RayExecutor
from tsga.runtime.threads import ThreadExecutor

# The coordinator answers this as it does the loss of an actor: it sends the turn again, with the state.
_MOVED = Failure("The trajectory has moved to Ray.")


class HandoverExecutor:
    def __init__(
        self,
        threads: ThreadExecutor,
        ray: RayExecutor,
        wants_ray: Callable[[], bool],
        on_move: Callable[[], None],
        on_failed_start: Callable[[RunError], None],
    ) -> None:
        """Ray is started once `wants_ray` says so. If it cannot be, the threads carry on."""
        self.cores, self.workers, self.capacity = threads.cores, threads.workers, threads.capacity
        self.closing_seconds = ray.closing_seconds
        self.delay: str | None = None
        self._threads, self._ray = threads, ray
        self._wants_ray, self._on_move, self._on_failed_start = wants_ray, on_move, on_failed_start
        self._stage: Literal["threads", "starting", "ray", "failed"] = "threads"
        self._moved: set[int] = set()
        self._turned_back: list[Outcome] = []

    def start(self, seconds_left: float = math.inf) -> None:
        pass

    def load(self, problem: Problem) -> float:
        self._problem = problem
        return self._threads.load(problem)

    def submit(self, request: Turn | Task) -> None:
        if self._stage != "ray":
            self._threads.submit(request)
        elif isinstance(request, Task):
            self._ray.submit(request)
        elif request.recovery is None and request.trajectory not in self._moved:
            self._turned_back.append(Outcome(request, _MOVED))
        else:
            self._moved.add(request.trajectory)
            self._ray.submit(request)

    def wait(self, timeout: float) -> list[Outcome]:
        if self._stage == "ray":
            outcomes = self._wait_for_both(timeout)
        else:
            outcomes = self._threads.wait(timeout)
            self._bring_up_ray()
        if self._stage == "ray":
            # Ray would run all that it got beside the threads' last tasks, and so more than `workers`.
            self.capacity = self.workers if self._threads.in_flight else self._ray.capacity
            self.delay = self._ray.delay
        return outcomes

    def close(self) -> None:
        self._threads.close()
        self._ray.close()

    def _wait_for_both(self, timeout: float) -> list[Outcome]:
        outcomes, self._turned_back = self._turned_back, []
        if self._threads.in_flight:
            outcomes += self._threads.wait(0)
        return outcomes or self._ray.wait(timeout)

    def _bring_up_ray(self) -> None:
        if self._stage == "threads" and self._wants_ray():
            self._stage, self.delay = "starting", "in this process while Ray starts"
        try:
            if self._stage == "starting" and self._ray.warm_up(self._problem):
                self._stage = "ray"
                self._on_move()
        except RunError as error:
            self._stage, self.delay = "failed", None
            self._ray.close()
            self._on_failed_start(error)
