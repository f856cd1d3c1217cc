"""Schedules from nothing, for routes and machines that are already chosen."""

import numpy as np

from tsga.kernels.arrays import NONE, ShopArrays
from tsga.kernels.balance.loads import Loads
from tsga.kernels.dispatch.dispatching import Floor, Rule, dispatch
from tsga.kernels.dispatch.packing import new_trail, pack
from tsga.kernels.timing.graph import Graph, load, new_graph, new_snapshot
from tsga.search.fast.scales import machine_loads, mean_time
from tsga.search.messages import Solution
from tsga.search.plain_encoding import as_solution
from tsga.search.streams import kernel_state

BACKLOG_HORIZON = 4  # mean operation times
# With more idle time than this to spare, a wrong choice shows too late for backtracking to find it.
PACKABLE_IDLE_SHARE = 0.01
PACKING_EFFORT = 2 * 10**9


def solution_of(arrays: ShopArrays, graph: Graph) -> Solution:
    order = graph.order[: graph.size[0]]
    return as_solution(arrays, graph.routes, graph.option[order], graph.end[order] - graph.time[order])


def timed(arrays: ShopArrays, routes: np.ndarray, options: np.ndarray) -> Solution:
    graph = new_graph(arrays)
    load(arrays, graph, new_snapshot(arrays, routes, options))
    return solution_of(arrays, graph)


def varied(rule: Rule, stream: np.random.Generator) -> Rule:
    weights = rule._asdict()
    if not rule.foresight:  # a draw for it would change nothing but the schedule that each seed gives
        del weights["foresight"]
    factors = stream.lognormal(0, 0.8, len(weights)).tolist()
    return rule._replace(**{name: weights[name] * by for name, by in zip(weights, factors, strict=True)})


def dispatched(
    arrays: ShopArrays, loads: Loads, rule: Rule, stream: np.random.Generator, begun: np.ndarray | None = None
) -> Solution:
    """The rule's schedule. It carries on from the options in `begun`, which are in order of start."""
    begun = np.zeros(0, np.uint32) if begun is None else begun
    is_left = _in_chosen_routes(arrays, loads)
    is_left[arrays.steps_of(begun)] = False
    firsts = np.flatnonzero(is_left & ~is_left[arrays.job_previous])
    work_left = machine_loads(arrays, loads.option[is_left]).astype(np.int64)
    floor = Floor(*np.zeros((len(Floor._fields), len(work_left)), np.int64))._replace(work_left=work_left)
    horizon = BACKLOG_HORIZON * mean_time(arrays)
    rest = dispatch(arrays, loads.option, firsts, floor, rule, horizon, kernel_state(stream))
    return timed(arrays, loads.routes, np.concatenate([begun, rest]))


def is_packable(arrays: ShopArrays, loads: Loads) -> bool:
    """Whether the bound leaves the machines in use almost no idle time."""
    used = machine_loads(arrays, loads.option[_in_chosen_routes(arrays, loads)])
    return bool(used.sum() >= (1 - PACKABLE_IDLE_SHARE) * arrays.lower_bound * np.count_nonzero(used) > 0)


def packed(arrays: ShopArrays, loads: Loads, rule: Rule, stream: np.random.Generator) -> Solution:
    """Backtrack towards the bound for as far as that gets, and let the rule finish."""
    trail = new_trail(arrays)
    step_limit = PACKING_EFFORT // (2 * len(loads.routes) + arrays.machine_count + 100)
    depth = pack(arrays, loads, trail, kernel_state(stream), step_limit)
    return dispatched(arrays, loads, rule, stream, trail.options[:depth])


def _in_chosen_routes(arrays: ShopArrays, loads: Loads) -> np.ndarray:
    """By operation."""
    chosen = np.zeros(len(arrays.first_operation) - 1, bool)
    chosen[arrays.first_route[:-1] + loads.routes] = True
    return np.insert(np.repeat(chosen, np.diff(arrays.first_operation)), NONE, False)
