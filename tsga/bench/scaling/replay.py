"""Estimates efficiency on many cores: the real coordinator, recorded task times and a simulated clock."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tsga.bench.scaling.costs import SECONDS as COSTS_SECONDS
from tsga.bench.scaling.costs import Costs, measure_costs
from tsga.bench.scaling.simulation import BLANK, Recording, SimulatedCluster
from tsga.bench.scaling.trial_run import finished_run, solved_early
from tsga.bench.tables import Table
from tsga.runtime.coordinator import Coordinator
from tsga.runtime.ledger import Finding, Position
from tsga.search.crew import filling
from tsga.search.fast.scales import task_stretch
from tsga.search.settings import FastSettings, Settings
from tsga.shop.model import Shop

CORES = (16, 128, 1024)
ITERATIONS = 30
SECONDS = 60.0
LATENCY = 0.001
_RECORDED_TRAJECTORIES = 4


class Estimate(NamedTuple):
    efficiency: float  # the cores' share of time inside tasks
    driver_load: float


def replay(
    shop: Shop,
    cores: Sequence[int] = CORES,
    iterations: int = ITERATIONS,
    seconds: float = SECONDS,
    latency: float = LATENCY,
) -> Table:
    costs = measure_costs(shop, min(seconds, COSTS_SECONDS))
    recordings: dict[float, Recording] = {}
    rows = []
    for count in cores:
        trajectories = _settings_on(count, seconds).trajectories
        stretch = task_stretch(trajectories)
        if stretch not in recordings:
            recordings[stretch] = _record(shop, iterations, stretch)
        found = estimate(recordings[stretch], costs, count, seconds, latency)
        times = [task for iteration in recordings[stretch] for tasks in iteration for task in tasks]
        shares = (f"{share:.0%}" for share in found)
        rows.append([f"{count:,}", f"{trajectories:,}", f"{1000 * np.mean(times):,.0f}", *shares])
    note = (
        f"An estimate, not a measurement: {seconds:g} simulated seconds from recorded tasks of {shop.name}. "
        f"A task costs the driver's loop {1000 * costs.loop:.2f} ms and its actor "
        f"{1000 * costs.actor:.2f} ms, as measured; a message is assumed to take {1000 * latency:g} ms."
    )
    header = ["Cores", "Trajectories", "Mean task, ms", "Estimated efficiency", "Driver busy"]
    return Table("Estimated efficiency on many cores", header, rows, note)


def _settings_on(cores: int, seconds: float) -> Settings:
    return filling(Settings(time_limit=seconds), cores)


def _record(shop: Shop, iterations: int, stretch: float) -> Recording:
    """Real tasks as long as a cluster's would be; the longer, the fewer."""
    settings = Settings(
        iterations=math.ceil(iterations / math.sqrt(stretch)),
        trajectories=_RECORDED_TRAJECTORIES,
        address="local",
        fast=FastSettings(effort=stretch),
    )
    found: defaultdict[int, defaultdict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    with finished_run(shop, settings) as run:
        for row in run.evaluations(["iteration", "trajectory", "seconds"]).to_pylist():
            found[row["iteration"]][row["trajectory"]].append(row["seconds"])
    if not found:
        raise solved_early(shop)
    return [list(iteration.values()) for iteration in found.values()]


def estimate(recording: Recording, costs: Costs, cores: int, seconds: float, latency: float) -> Estimate:
    settings = _settings_on(cores, seconds)
    cluster = SimulatedCluster(recording, costs, cores, seconds, latency)
    coordinator = Coordinator(cluster, settings, Position.starting_from(Finding.given(BLANK, 0)))
    while cluster.now < seconds:
        coordinator.dispatch(math.inf)
        for outcome in cluster.wait(0):
            coordinator.handle(outcome, cluster.now)
        while coordinator.ledger.commit():
            pass
    return Estimate(cluster.worked / (cores * seconds), cluster.driven / cluster.now)
