"""Schedules from nothing: balance the loads, then dispatch."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balancing import balance
from tsga.kernels.dispatching import dispatch
from tsga.kernels.loads import Loads, new_loads
from tsga.search.encoding import as_solution
from tsga.search.messages import Solution
from tsga.search.streams import kernel_state
from tsga.search.tuning import T

DEFAULT_RULE = np.array([0.1, 0.5, 1.0, 0.1, 0.3, 0.2, 0.0])


def mean_time(arrays: ShopArrays) -> float:
    return float(arrays.option_time.mean()) if len(arrays.option_time) else 1.0


def balanced_loads(
    arrays: ShopArrays, routes: np.ndarray, softness: float, touches: int, stream: np.random.Generator
) -> Loads:
    loads = new_loads(arrays)
    loads.routes[:] = routes
    fastest_first = np.lexsort((arrays.option_time, arrays.option_operation))
    loads.option[1:] = fastest_first[arrays.first_option[1:-1]]
    choices = len(arrays.option_time) - arrays.schedule_size
    if choices > 0:
        unit = mean_time(arrays) / arrays.machine_count**0.5
        balance(
            arrays,
            loads,
            kernel_state(stream),
            softness,
            T["fresh_hot"] * unit,
            T["fresh_cold"] * unit,
            min(touches, 400 * choices),
        )
    return loads


def dispatched(arrays: ShopArrays, loads: Loads, rule: np.ndarray, stream: np.random.Generator) -> Solution:
    options, starts = dispatch(arrays, loads, rule, 4 * mean_time(arrays), kernel_state(stream))
    return as_solution(arrays, loads.routes, options, starts)
