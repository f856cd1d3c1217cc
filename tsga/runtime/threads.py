"""The executor that runs tasks in threads of this process. The kernels and CP-SAT release the GIL."""

import math
import queue
import threading
from concurrent.futures import ThreadPoolExecutor

from tsga.exact.calling_off import CALLED_OFF
from tsga.runtime.cores import local_cores
from tsga.runtime.executor import Outcome, Problem, Task, Turn
from tsga.runtime.queues import all_of
from tsga.runtime.serial import SerialExecutor

# One runs and one waits, so a thread never waits for the driver.
TASKS_PER_THREAD = 2


class ThreadExecutor:
    """Turns are short and mostly Python, so they run in the thread that waits."""

    closing_seconds = 0.0
    delay: str | None = None

    def __init__(self, workers: int | None, thread_name: str) -> None:
        self.cores = local_cores()
        self.workers = min(self.cores, workers or self.cores)
        self.capacity = TASKS_PER_THREAD * self.workers
        self.in_flight = 0
        self._here = SerialExecutor()
        self._closed = threading.Event()
        self._threads = ThreadPoolExecutor(self.workers, thread_name, CALLED_OFF.set, (self._closed,))
        self._ended: queue.SimpleQueue[Outcome] = queue.SimpleQueue()

    def start(self, seconds_left: float = math.inf) -> None:
        pass

    def load(self, problem: Problem) -> float:
        return self._here.load(problem)

    def submit(self, request: Turn | Task) -> None:
        self.in_flight += 1
        if isinstance(request, Turn):
            self._here.submit(request)
        else:
            self._threads.submit(lambda: self._ended.put(self._here.outcome_of(request)))

    def wait(self, timeout: float) -> list[Outcome]:
        outcomes = self._here.wait(0) or all_of(self._ended, timeout)
        self.in_flight -= len(outcomes)
        return outcomes

    def close(self) -> None:
        """A proof is called off. A kernel cannot be, so its thread ends with its task."""
        self._closed.set()
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._here.close()
