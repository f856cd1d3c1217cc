"""The schedules found before the trajectories start."""

from collections.abc import Iterator

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.search.cold_start import DEFAULT_RULE, balanced_loads, dispatched, mean_time
from tsga.search.memetic_ga import improve, task_effort
from tsga.search.messages import Solution
from tsga.search.settings import Settings
from tsga.search.streams import opening_stream


def opening_solutions(arrays: ShopArrays, settings: Settings) -> Iterator[Solution]:
    """Ever better solutions, the first of them at once. The last one seeds the trajectories."""
    stream = opening_stream(settings.seed)
    shortest = np.zeros(len(arrays.route_counts), np.int32)
    loads = balanced_loads(
        arrays, shortest, mean_time(arrays), 0 if settings.preset == "paper" else 10**6, stream
    )
    best = dispatched(arrays, loads, DEFAULT_RULE, stream)
    yield best
    if settings.preset == "paper" or best.makespan <= arrays.lower_bound * arrays.step_ticks:
        return
    rule = DEFAULT_RULE
    for _ in range(30):
        trial_rule = rule * stream.lognormal(0, 0.7, len(rule))
        trial = dispatched(arrays, loads, trial_rule, stream)
        if trial.makespan < best.makespan:
            best, rule = trial, trial_rule
    yield improve(arrays, best.routes, best.options, task_effort(arrays, settings.fast), stream)[0]
