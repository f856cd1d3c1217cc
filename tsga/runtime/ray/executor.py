"""The executor that runs trajectories in Ray's actors and each GA as a Ray task."""

import itertools
import math
import os
import pickle
import sys
import time
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from tsga.errors import InputError, RunError
from tsga.runtime.cores import local_cores
from tsga.runtime.executor import Failure, Outcome, Problem, Task, Turn, packed
from tsga.runtime.interpreter import NO_INTERPRETER, can_start_python
from tsga.runtime.ray.address import split_address
from tsga.runtime.ray.keeping import relay_to, release
from tsga.runtime.ray.lateness import Lateness
from tsga.runtime.ray.relay import Relay, Report

if TYPE_CHECKING:
    from tsga.runtime.ray.calls import Calls

# One runs, and one waits in Ray's own queue, so a core never waits for the driver's Python.
TASKS_PER_CORE = 2
ACTORS_PER_CORE = 4  # each is a process of its own
POLL_SECONDS = 0.1
NODE_WAIT_SECONDS = 900


def callers_ray() -> bool:
    """Whether this process already runs Ray."""
    ray: Any = sys.modules.get("ray")
    return hasattr(ray, "is_initialized") and ray.is_initialized()


def why_no_ray() -> str | None:
    """Why Ray cannot be used here, if it cannot."""
    if callers_ray():
        return None
    if not can_start_python():
        return f"{NO_INTERPRETER}, which Ray needs"
    spec = find_spec("ray")
    return None if spec and spec.origin else "Ray is not installed"  # a mere folder called ray has no origin


class RayExecutor:
    """Uses the caller's Ray if there is one, else the cluster at the address, else a private local Ray."""

    closing_seconds = 0.2

    def __init__(self, address: str | None = None, workers: int | None = None) -> None:
        self.delay: str | None = None
        self._address = address or "local"
        self._cap = workers
        self._private = self._address == "local" and not callers_ray()
        self._count(local_cores())
        self._calls: Calls | Relay | None = None
        self._report: Report | None = None
        self._lateness: Lateness | None = None  # once the problem is shipped
        self._tickets = itertools.count()
        self._requests: dict[int, Turn | Task] = {}

    def start(self, seconds_left: float = math.inf) -> None:
        give_up = time.monotonic() + min(seconds_left, NODE_WAIT_SECONDS)
        self._calls = self._connect()
        while self._report is None:
            if self._private and time.monotonic() > give_up:
                return  # the run has no time left to search, unless its clock stood still
            self.wait(0)
        while not self._report.cores:
            if time.monotonic() > give_up:
                raise RunError("The Ray cluster has no cores, and added none when asked. Add a worker node.")
            self.delay = "waiting for the cluster to add cores"
            self.wait(POLL_SECONDS)
        self.delay = None

    def load(self, problem: Problem) -> float:
        while self._report is None:
            self.wait(0)
        began = time.monotonic()
        self._ship(problem)
        self.delay = "waiting for the nodes to load or compile the kernels"
        self._report = self._report._replace(nodes_ready=self._private)
        while not self._report.nodes_ready and time.monotonic() < began + NODE_WAIT_SECONDS:
            self.wait(POLL_SECONDS)
        self.delay = None
        return time.monotonic() - began if self._report.nodes_compiled else 0.0

    def warm_up(self, problem: Problem) -> bool:
        """`start` and `load` for a private Ray, a step each call, never blocking. True once it can work."""
        relay = self._calls = self._calls or relay_to("local", self.workers)
        assert isinstance(relay, Relay)
        if (report := relay.poll()) is None:
            return False
        if self._lateness is None:
            self._ship(problem)
            return False
        return report.nodes_ready

    def submit(self, request: Turn | Task) -> None:
        assert self._calls is not None and self._lateness is not None
        ticket = next(self._tickets)
        self._requests[ticket] = request
        actor = request.trajectory % self._actor_count if isinstance(request, Turn) else None
        self._calls.submit(ticket, packed(request), actor, self._lateness.expectation(request))

    def wait(self, timeout: float) -> list[Outcome]:
        assert self._calls is not None
        if (report := self._calls.wait(max(0.0, timeout))) is None:
            return []
        self._report = report
        if self._requests and self._lateness is not None:
            self.delay = self._lateness.remark(report)
        if not self._private:
            self._count(max(1, report.cores))
        return [
            Outcome(self._requests.pop(ticket), reply if isinstance(reply, Failure) else pickle.loads(reply))
            for ticket, reply in report.replies.items()
        ]

    def close(self) -> None:
        calls, self._calls = self._calls, None
        if isinstance(calls, Relay):
            release(calls)
        elif calls is not None:
            calls.close()

    def _ship(self, problem: Problem) -> None:
        assert self._calls is not None
        self._actor_count = min(ACTORS_PER_CORE * self.cores, problem.settings.trajectories or 1)
        self._lateness = Lateness(problem.settings)
        self._calls.load(problem, not self._private, self._actor_count)

    def _count(self, cores: int) -> None:
        self.cores = cores
        self.workers = min(cores, self._cap or cores)
        self.capacity = TASKS_PER_CORE * self.workers
        if self._cap and not self._private:  # a shared Ray may run all that it is sent
            self.capacity = min(self.capacity, self._cap)

    def _connect(self) -> "Calls | Relay":
        address = self._address
        if address == "auto":
            address = os.environ.get("RAY_ADDRESS", "").strip() or address
        port = None if address in ("auto", "local") else split_address(address)[1]
        if callers_ray():
            from tsga.runtime.ray.calls import Calls

            connected = sys.modules["ray"].get_runtime_context().gcs_address
            if port not in (None, split_address(connected)[1]):  # one host has many names
                raise InputError(
                    f"address is {address}, but this process is connected to the Ray at {connected}. "
                    "Drop the address, or call ray.shutdown() first."
                )
            return Calls(self._cap or 1)
        if obstacle := why_no_ray():
            raise RunError(f"{obstacle}. To run without it, use --executor serial and no address.")
        return relay_to(address, self.workers if self._private else self._cap or 1)
