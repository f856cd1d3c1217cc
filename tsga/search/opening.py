"""The schedules found before the trajectories start."""

import dataclasses
import math
from collections.abc import Iterator

from tsga.search.encoding import Arrays
from tsga.search.fast.plain.opening import plain_openings
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.opening import plant_openings
from tsga.search.fast.scales import task_effort
from tsga.search.messages import Solution
from tsga.search.paper.ga import run_paper_ga
from tsga.search.route_vectors import draw_routes
from tsga.search.settings import Settings
from tsga.search.stopping import is_proved
from tsga.search.streams import opening_stream


def opening_solutions(arrays: Arrays, settings: Settings) -> Iterator[Solution]:
    """Ever better solutions, the first of them at once. The last one seeds the trajectories."""
    stream, effort = opening_stream(settings.seed), task_effort(arrays, settings.fast.effort)
    if isinstance(arrays, PlantArrays):
        yield from _improving(plant_openings(arrays, effort, stream), arrays.lower_bound)
    elif settings.preset == "fast":
        yield from _improving(plain_openings(arrays, effort, stream), arrays.lower_bound * arrays.step_ticks)
    else:
        # The published method has no opening, so this is only something to show: a random schedule.
        blind = dataclasses.replace(settings.paper, population=2, generations=0)
        yield run_paper_ga(arrays, blind, draw_routes(stream, arrays.route_counts), stream, math.inf)[0]


def _improving(attempts: Iterator[Solution], bound: int) -> Iterator[Solution]:
    best = None
    for solution in attempts:
        if best is None or solution.rank < best.rank:
            yield (best := solution)
        if is_proved(best, bound):
            return
