"""An executor that does all that the protocol allows to upset a run."""

import pickle
import random

from tsga.driver import run
from tsga.runtime.cores import local_cores
from tsga.runtime.executor import Failure, Outcome, Task, TrajectoryHost, run_task


class UnrulyExecutor:
    """Ends requests in a random order, loses some before or after they ran, and changes its capacity.

    `before_wait(executor)` may raise, kill hosts or move the clock. A `stuck` request never ends.
    """

    workers = 4
    closing_seconds = 0.0
    delay = None

    def __init__(self, seed=0, loss_rate=0.0, before_wait=None, stuck=None):
        self.cores = local_cores()
        self.capacity = 4
        self.hosts = {}
        self.pending = []
        self.tasks_done = self.losses = 0
        self.closed = False
        self._random = random.Random(seed)
        self._loss_rate = loss_rate
        self._before_wait = before_wait or (lambda _: None)
        self._stuck = stuck or (lambda _: False)

    def install(self, monkeypatch):
        monkeypatch.setattr(run, "new_executor", lambda *_: ("unruly", self))
        return self

    def start(self, seconds_left):
        pass

    def load(self, problem):
        self._problem = problem
        return 0.0

    def submit(self, request):
        if isinstance(request, Task):
            assert sum(isinstance(each, Task) for each in self.pending) < self.capacity
        self.pending.append(request)

    def wait(self, timeout):
        assert self.pending, "the coordinator waits with nothing in flight"
        self._before_wait(self)
        self.capacity = self._random.randint(3, 8)
        free = [index for index, request in enumerate(self.pending) if not self._stuck(request)]
        chosen = self._random.sample(free, min(len(free), self._random.randint(1, 2)))
        requests = [self.pending.pop(index) for index in sorted(chosen, reverse=True)]
        return [Outcome(request, self._reply(_shipped(request))) for request in requests]

    def close(self):
        self.closed = True

    def _reply(self, request):
        if isinstance(request, Task):
            reply = run_task(self._problem, request, "somewhere")
        else:
            host = self.hosts.setdefault(
                request.trajectory, TrajectoryHost(self._problem, request.trajectory)
            )
            try:
                reply = host.take(request)
            except RuntimeError as error:
                return Failure(str(error))
        if self._random.random() < self._loss_rate:
            self.losses += 1
            return Failure("the reply was lost")
        self.tasks_done += isinstance(request, Task)
        return _shipped(reply)


def _shipped(message):
    return pickle.loads(pickle.dumps(message))


def interrupting_after(tasks):
    def before_wait(executor):
        if executor.tasks_done >= tasks:
            raise KeyboardInterrupt

    return before_wait
