"""Choose the executor."""

from tsga.driver.watcher import Watcher
from tsga.runtime.executor import Executor
from tsga.runtime.ray.executor import RayExecutor, callers_ray
from tsga.runtime.serial import SerialExecutor
from tsga.search.settings import Settings

# A local Ray takes over 6 s to give its first result, and then needs some time to make up for that.
LEAST_SECONDS_FOR_RAY = 8.0


def new_executor(settings: Settings, watcher: Watcher) -> tuple[str, Executor]:
    if settings.executor == "serial":
        return "serial", SerialExecutor()
    if settings.address is None and not callers_ray() and watcher.clock.left < LEAST_SECONDS_FOR_RAY:
        watcher.tell("Too little time is left to start Ray, so the search runs in this process.")
        return "serial", SerialExecutor()
    return "ray", RayExecutor(settings.address or "local", settings.workers)
