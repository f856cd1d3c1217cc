"""Choose the executor, and whether a private Ray is worth starting."""

import math
import warnings

from tsga.driver.background import THREAD_NAME
from tsga.driver.watcher import Watcher
from tsga.errors import RunError
from tsga.runtime.executor import Executor
from tsga.runtime.handover import HandoverExecutor
from tsga.runtime.ray.executor import RayExecutor, callers_ray, why_no_ray
from tsga.runtime.serial import SerialExecutor
from tsga.runtime.threads import ThreadExecutor
from tsga.search.settings import Settings

# A private Ray for two cores takes up to 18 core-seconds to start, and is then no faster than two threads.
LEAST_SECONDS_FOR_RAY = 40.0
# More threads wait longer for the GIL, and share the cost of Ray's own processes, so the least falls to this.
LEAST_SECONDS_ON_MANY_CORES = 15.0
# Of search before Ray is started. Many small shops are proved by then, and the pace of the others is known.
TRIAL_SECONDS = 2.0


def new_executor(settings: Settings, watcher: Watcher) -> tuple[str, Executor]:
    """With the name of where the search begins. A Ray that is demanded and cannot be had fails to start."""
    if settings.executor == "serial":
        return "serial", SerialExecutor()
    ray = RayExecutor(settings.address or "local", settings.workers)
    if settings.insists_on_ray or settings.address or callers_ray():
        return "ray", ray
    threads = ThreadExecutor(settings.workers, THREAD_NAME)
    if obstacle := why_no_ray():
        warnings.warn(f"{obstacle}, so the search runs in this process.", RuntimeWarning, stacklevel=5)
        return "threads", threads
    if settings.preset == "paper":
        return "ray", ray
    least = max(LEAST_SECONDS_ON_MANY_CORES, LEAST_SECONDS_FOR_RAY * min(1, 2 / threads.workers))
    if watcher.clock.left < least + TRIAL_SECONDS:
        watcher.tell("Too little time is left to gain from Ray, so the search runs in this process.")
        return "threads", threads
    outlook = _Outlook(settings, watcher)
    return "threads", HandoverExecutor(
        threads, ray, lambda: outlook.lasts(least), lambda: _note_move(watcher), _warn_of_failed_start
    )


class _Outlook:
    """How long a search that is under way will go on."""

    def __init__(self, settings: Settings, watcher: Watcher) -> None:
        self._last_iteration = settings.iterations or math.inf
        self._watcher = watcher
        self._first_look: tuple[float, int] | None = None

    def lasts(self, seconds: float) -> bool:
        clock, run = self._watcher.clock, self._watcher.run
        assert run is not None
        now, iteration = clock.elapsed, run.keeper.checkpoint.iteration
        began, first_iteration = self._first_look = self._first_look or (now, iteration)
        if now <= began + TRIAL_SECONDS:
            return False
        pace = (now - began) / max(1, iteration - first_iteration)
        return min(clock.left, pace * (self._last_iteration - iteration)) >= seconds


def _note_move(watcher: Watcher) -> None:
    assert watcher.run is not None
    watcher.run.keeper.note(executor="ray")


def _warn_of_failed_start(error: RunError) -> None:
    warnings.warn(f"The search goes on in this process. {error}", RuntimeWarning, stacklevel=1)
