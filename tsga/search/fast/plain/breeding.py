"""One call of the memetic kernel: tabu search, and mutants with other routes."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balance.loads import Loads, new_loads
from tsga.kernels.moves.memetic import Breeding, evolve_warm
from tsga.kernels.moves.tabu_memory import MOVES, new_memory
from tsga.kernels.timing.graph import new_graph, new_snapshot
from tsga.search.fast.plain.cold_start import solution_of
from tsga.search.fast.plain.load_balance import SHARPEST, draw_softness
from tsga.search.fast.scales import mean_time
from tsga.search.messages import Solution
from tsga.search.streams import kernel_state

# In a tiny shop, a longer first search would leave no effort for other routes.
PATIENCE_PER_OPERATION = 20


def breed(
    arrays: ShopArrays,
    routes: np.ndarray,
    options: np.ndarray,
    effort: int,
    stream: np.random.Generator,
    wanted: Loads | None = None,
    stand_ins: int = 0,
) -> tuple[Solution, int]:
    """Improve the schedule with these options in this order, once it has the routes and machines wanted."""
    graph, memory = new_graph(arrays), new_memory(arrays, kernel_state(stream), stand_ins)
    parent, best = new_snapshot(arrays, routes, options), new_snapshot(arrays, routes, options)
    unit = mean_time(arrays)
    heat = 0.2 * 2 ** stream.uniform(0, 4)  # some tasks cling to their parent's routes, and some roam
    plan = Breeding(max(1, effort), unit, draw_softness(arrays, stream), SHARPEST * unit, heat)
    plan = plan._replace(first_patience=min(plan.first_patience, PATIENCE_PER_OPERATION * len(options)))
    evolve_warm(arrays, graph, wanted or new_loads(arrays, routes, options), memory, parent, best, plan)
    return solution_of(arrays, graph), int(memory.spent[MOVES])
