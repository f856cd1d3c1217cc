"""The executor that runs each trajectory as a Ray actor and each GA as a Ray task."""

import os
import sys
from contextlib import ExitStack
from typing import TYPE_CHECKING

from tsga.errors import RunError
from tsga.runtime.executor import Outcome, Problem, Task, Turn, local_cores
from tsga.runtime.ray_local import local_ray
from tsga.runtime.ray_scopes import environment, signals_held

# Ray is imported late: a local start-up has work to set going first.
if TYPE_CHECKING:
    from tsga.runtime.ray_roster import Roster

# One runs, and one waits in Ray's own queue, so a core never waits for the driver's Python.
TASKS_PER_CORE = 2


class RayExecutor:
    """Uses the caller's Ray if there is one, else the cluster at the address, else a private local Ray."""

    closing_seconds = 0.2

    def __init__(self, address: str | None = None, workers: int | None = None) -> None:
        self._address = address
        self._cap = workers
        self._cleanup = ExitStack()
        self._roster: Roster | None = None  # None on a private Ray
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
        self._borrowed = "ray" in sys.modules and sys.modules["ray"].is_initialized()
        # Importing Ray sets this variable.
        with signals_held(), environment(RAY_CLIENT_MODE=os.environ.get("RAY_CLIENT_MODE")):
            if address == "local" and not self._borrowed:
                self._node = self._cleanup.enter_context(local_ray(self.workers))
                return
            from tsga.runtime.ray_attach import attach, refuse_another_cluster
            from tsga.runtime.ray_roster import Roster

        if self._borrowed:
            refuse_another_cluster(self._address)
        else:
            attach(address, self._cleanup)
        with signals_held():
            self._roster = Roster()
            self._cleanup.callback(self._roster.close)
        if self._roster.cores == 0:
            raise RunError("The Ray cluster has no cores. Add a worker node, then try again.")

    def load(self, problem: Problem) -> None:
        from tsga.runtime.ray_calls import Calls

        if self._roster is not None:
            self._roster.await_first_check()
        self._calls = Calls(problem, self._roster)
        self._cleanup.callback(self._calls.close, withdraw=self._borrowed)

    def submit(self, request: Turn | Task) -> None:
        self._calls.submit(request)

    def wait(self, timeout: float) -> list[Outcome]:
        # Replies are no sign of health: workers go on without Ray's head until Ray ends this process.
        if self._roster is None:
            for name, _ in self._node.dead_processes():
                raise RunError(f"Ray's {name} process ended, perhaps for want of memory. Resume the run.")
        return self._calls.wait(timeout)

    def close(self) -> None:
        with signals_held():
            self._cleanup.close()
