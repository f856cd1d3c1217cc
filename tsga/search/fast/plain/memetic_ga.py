"""The default GA task: make a first individual from the candidate, and breed from it."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balance.loads import new_loads
from tsga.kernels.dispatch.dispatching import Rule
from tsga.search.fast.plain.breeding import breed
from tsga.search.fast.plain.cold_start import dispatched, varied
from tsga.search.fast.plain.load_balance import even_out, on_fastest_machines
from tsga.search.fast.plain.relinking import relink
from tsga.search.fast.plain.zones import graft_if_no_worse, search_zone
from tsga.search.fast.scales import machine_loads, slack
from tsga.search.messages import Candidate, Solution

BALANCING_SHARE = 1 / 3
FEW_JOBS = 20


def run_memetic_ga(
    arrays: ShopArrays, candidate: Candidate, effort: int, stream: np.random.Generator
) -> tuple[Solution, int]:
    """The best solution, and the number of tabu moves made."""
    if candidate.move == "zone":
        return search_zone(arrays, candidate.parents[0], candidate.borders, effort, stream)
    if candidate.graft is not None:
        child = graft_if_no_worse(arrays, candidate.parents[0], candidate.graft)
        return breed(arrays, child.routes, child.options, effort, stream)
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
