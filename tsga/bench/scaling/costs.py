"""What a task costs the driver and its actor, and the bytes that it moves."""

import math
import threading
import time
from collections import Counter
from typing import NamedTuple

import psutil

from tsga.bench.scaling.trial_run import finished_run, solved_early
from tsga.bench.tables import Table
from tsga.driver.watcher import Watcher
from tsga.runtime.coordinator import Coordinator
from tsga.runtime.executor import Problem, Task, packed
from tsga.runtime.ledger import Finding, Position
from tsga.runtime.serial import SerialExecutor
from tsga.search.encoding import flatten
from tsga.search.opening import opening_solutions
from tsga.search.settings import FastSettings, Settings
from tsga.shop.model import Shop

SECONDS = 10.0
# Tiny tasks keep the driver as busy as a cluster would, so its idle polling does not count as their cost.
_HURRIED = FastSettings(effort=0.002)
_TRAJECTORIES = 8
_WARM_UP_TASKS = 50


class Costs(NamedTuple):
    """CPU seconds a task."""

    loop: float  # the driver's main thread or its relay's, whichever is busier: all tasks pass through both
    driver: float  # both processes, with Ray's threads
    actor: float


def costs(shops: list[Shop], seconds: float = SECONDS) -> Table:
    rows = []
    for shop in shops:
        cpu, (once, task, turn) = measure_costs(shop, seconds), measure_bytes(shop)
        sizes = (f"{size / 1000:,.1f}" for size in (task, turn, once))
        rows.append([shop.name, *(f"{1000 * each:.2f}" for each in cpu), *sizes])
    header = ["Shop", "Driver's loop, ms", "Whole driver, ms", "Actor, ms"]
    header += ["To and from the task, kB", "To and from the actor, kB", "Shipped once, kB"]
    return Table("CPU time and payload for each task", header, rows)


def measure_costs(shop: Shop, seconds: float) -> Costs:
    """Read the CPU clocks at two moments of a real run's search. Call it from the main thread."""
    watcher, ended = Watcher(), threading.Event()
    loop_clock = time.pthread_getcpuclockid(threading.get_ident())
    readings: list[tuple[float, ...]] = []

    def read_clocks() -> None:
        actors: list[psutil.Process] = []
        while not ended.wait(0.25):
            tasks = 0 if watcher.run is None else watcher.run.keeper.tasks_done
            if tasks < _WARM_UP_TASKS:
                continue
            try:
                if len(actors) < _TRAJECTORIES:
                    readings.clear()
                    children = psutil.Process().children(recursive=True)
                    actors = _named(children, "TrajectoryActor")
                    (relay,) = _named(children, "tsga.runtime.ray.child")
                acting = sum(sum(actor.cpu_times()[:2]) for actor in actors)
                relaying = next(sum(thread[1:]) for thread in relay.threads() if thread.id == relay.pid)
                driver = time.process_time() - time.thread_time() + sum(relay.cpu_times()[:2])
            except (psutil.Error, ValueError):  # the run is ending
                continue
            if watcher.phase == "searching":
                readings.append((tasks, time.clock_gettime(loop_clock), relaying, driver, acting))

    reader = threading.Thread(target=read_clocks)
    reader.start()
    try:
        limit = seconds + 10  # Ray's start counts against it
        settings = Settings(time_limit=limit, trajectories=_TRAJECTORIES, fast=_HURRIED, address="local")
        with finished_run(shop, settings, watcher):
            pass
    finally:
        ended.set()
        reader.join()
    if not readings or readings[0][0] == readings[-1][0]:
        raise solved_early(shop)
    tasks, *spent = (last - first for first, last in zip(readings[0], readings[-1], strict=True))
    loop, relaying, driver, actor = (each / tasks for each in spent)
    return Costs(max(loop, relaying), driver, actor)


def _named(processes: list[psutil.Process], name: str) -> list[psutil.Process]:
    return [each for each in processes if name in "".join(each.cmdline())]


def measure_bytes(shop: Shop, iterations: int = 8) -> tuple[int, float, float]:
    """The bytes shipped once; and for each task, those of its own call and its share of its actor's."""
    settings = Settings(iterations=iterations, trajectories=3, fast=_HURRIED)
    arrays = flatten(shop)
    *_, opening = opening_solutions(arrays, settings)
    problem = Problem(arrays, settings, opening)
    executor = SerialExecutor()
    executor.load(problem)
    coordinator = Coordinator(executor, settings, Position.starting_from(Finding.given(opening, 0)))
    moved: Counter[bool] = Counter()
    tasks = 0
    while coordinator.ledger.position.iteration < iterations:
        coordinator.dispatch(math.inf)
        for outcome in executor.wait(0):
            is_task = isinstance(outcome.request, Task)
            moved[is_task] += len(packed(outcome.request)) + len(packed(outcome.reply))
            tasks += is_task
            coordinator.handle(outcome, 0)
        coordinator.ledger.commit()
    return len(packed(problem)), moved[True] / tasks, moved[False] / tasks
