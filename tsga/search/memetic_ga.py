"""The default GA task: start from the candidate's parents, or from nothing, and improve."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.graph import load, new_graph, new_snapshot
from tsga.kernels.loads import new_loads
from tsga.kernels.memetic import evolve_warm
from tsga.kernels.neighbourhood import CLOCK, new_memory
from tsga.search import tuning
from tsga.search.cold_start import DEFAULT_RULE, balanced_loads, dispatched, mean_time
from tsga.search.encoding import as_solution
from tsga.search.messages import Candidate, Solution
from tsga.search.relinking import relink
from tsga.search.settings import FastSettings
from tsga.search.streams import kernel_state
from tsga.search.tuning import T


def task_effort(arrays: ShopArrays, settings: FastSettings) -> int:
    return int(settings.effort * min(T["effort"], 5000 * len(arrays.option_time) ** 2))


def run_memetic_ga(
    arrays: ShopArrays, settings: FastSettings, candidate: Candidate, stream: np.random.Generator
) -> tuple[Solution, int]:
    """The best solution, and the number of tabu moves made."""
    effort = task_effort(arrays, settings)
    if len(candidate.parents) == 2:
        routes, options = candidate.routes, relink(arrays, candidate.routes, *candidate.parents, stream)
    elif candidate.parents:
        routes, options = candidate.parents[0].routes, candidate.parents[0].options
    else:
        softness = mean_time(arrays) * np.exp(stream.uniform(np.log(0.3), np.log(3)))
        loads = balanced_loads(arrays, candidate.routes, softness, effort // 80, stream)
        rule = DEFAULT_RULE * stream.lognormal(0, 1, len(DEFAULT_RULE))
        rule[-1] = 1.0
        start = dispatched(arrays, loads, rule, stream)
        routes, options = start.routes, start.options
    return improve(arrays, routes, options, effort, stream)


def improve(
    arrays: ShopArrays, routes: np.ndarray, options: np.ndarray, effort: int, stream: np.random.Generator
) -> tuple[Solution, int]:
    graph, memory = new_graph(arrays), new_memory(arrays, kernel_state(stream), tuning.vector())
    current, best = new_snapshot(arrays, routes, options), new_snapshot(arrays, routes, options)
    evolve_warm(arrays, graph, new_loads(arrays), memory, current, best, effort, tuning.STATS)
    load(arrays, graph, best)
    order = graph.order[: graph.size[0]]
    solution = as_solution(arrays, graph.routes, graph.option[order], graph.end[order] - graph.time[order])
    return solution, int(memory.choice[CLOCK])
