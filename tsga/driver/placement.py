"""Choose the executor."""

import warnings

from tsga.driver.watcher import Watcher
from tsga.runtime.executor import Executor
from tsga.runtime.ray.executor import RayExecutor, callers_ray, why_no_ray
from tsga.runtime.serial import SerialExecutor
from tsga.search.settings import Settings

# A local Ray takes over 6 s to give its first result, and then needs some time to make up for that.
LEAST_SECONDS_FOR_RAY = 8.0


def new_executor(settings: Settings, watcher: Watcher) -> tuple[str, Executor]:
    """Where Ray is demanded and cannot be had, its executor fails on starting."""
    if settings.executor == "serial":
        return "serial", SerialExecutor()
    obstacle = why_no_ray()
    if obstacle and not (settings.insists_on_ray or settings.address):
        message = f"{obstacle}, so the search runs in this process, on one core."
        warnings.warn(
            f"{message} --executor serial does that without a warning.", RuntimeWarning, stacklevel=5
        )
        return "serial", SerialExecutor()
    would_start_ray = not (obstacle or settings.address or callers_ray())
    if would_start_ray and watcher.clock.left < LEAST_SECONDS_FOR_RAY:
        watcher.tell("Too little time is left to start Ray, so the search runs in this process.")
        return "serial", SerialExecutor()
    return "ray", RayExecutor(settings.address or "local", settings.workers)
