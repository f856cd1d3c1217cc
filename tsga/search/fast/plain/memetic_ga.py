"""The default GA task: make a first individual from the candidate, and breed from it."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balance.loads import Loads, new_loads
from tsga.kernels.dispatch.dispatching import Rule
from tsga.kernels.moves.memetic import Breeding, evolve_warm
from tsga.kernels.moves.tabu_memory import MOVES, new_memory
from tsga.kernels.timing.graph import new_graph, new_snapshot
from tsga.search.fast.plain.cold_start import dispatched, solution_of, varied
from tsga.search.fast.plain.load_balance import SHARPEST, draw_softness, even_out, on_fastest_machines
from tsga.search.fast.plain.relinking import relink
from tsga.search.fast.scales import machine_loads, mean_time, slack
from tsga.search.messages import Candidate, Solution
from tsga.search.streams import kernel_state

BALANCING_SHARE = 1 / 3
# In a tiny shop, a longer first search would leave no effort for other routes.
PATIENCE_PER_OPERATION = 20
FEW_JOBS = 20


def run_memetic_ga(
    arrays: ShopArrays, candidate: Candidate, effort: int, stream: np.random.Generator
) -> tuple[Solution, int]:
    """The best solution, and the number of tabu moves made."""
    parent = min(candidate.parents, key=lambda solution: solution.makespan)
    parent_slack, balancing_effort = slack(arrays, parent), int(BALANCING_SHARE * effort)
    if candidate.move == "restart":
        loads = on_fastest_machines(arrays, candidate.routes)
        # With few jobs, balancing would lead every restart to the same routes.
        if len(candidate.routes) > FEW_JOBS or stream.random() < 0.5:
            effort -= even_out(arrays, loads, parent_slack * stream.random(), balancing_effort, stream)
        start = dispatched(arrays, loads, varied(Rule(noise=1.0), stream), stream)
        return breed(arrays, start.routes, start.options, effort, stream)
    if candidate.move == "descent":
        return breed(arrays, parent.routes, parent.options, effort, stream)

    origin, guide = candidate.parents
    options = relink(arrays, candidate.routes, origin, guide, stream)
    loads = new_loads(arrays, candidate.routes, options)
    parent_peak = parent.makespan // arrays.step_ticks - parent_slack
    # Mixing two balanced choices gives an unbalanced one, which in a crowded shop no ordering can save.
    if machine_loads(arrays, options).max() > parent_peak + parent_slack / 2:
        effort -= even_out(arrays, loads, parent_slack, balancing_effort, stream, parent_peak)
    return breed(arrays, candidate.routes, options, effort, stream, loads)


def breed(
    arrays: ShopArrays,
    routes: np.ndarray,
    options: np.ndarray,
    effort: int,
    stream: np.random.Generator,
    wanted: Loads | None = None,
) -> tuple[Solution, int]:
    """Improve the schedule with these options in this order, once it has the routes and machines wanted."""
    graph, memory = new_graph(arrays), new_memory(arrays, kernel_state(stream))
    parent, best = new_snapshot(arrays, routes, options), new_snapshot(arrays, routes, options)
    unit = mean_time(arrays)
    heat = 0.2 * 2 ** stream.uniform(0, 4)  # some tasks cling to their parent's routes, and some roam
    plan = Breeding(max(1, effort), unit, draw_softness(arrays, stream), SHARPEST * unit, heat)
    plan = plan._replace(first_patience=min(plan.first_patience, PATIENCE_PER_OPERATION * len(options)))
    evolve_warm(arrays, graph, wanted or new_loads(arrays, routes, options), memory, parent, best, plan)
    return solution_of(arrays, graph), int(memory.spent[MOVES])
