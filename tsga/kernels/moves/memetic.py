"""The memetic GA of one task: every individual is improved by tabu search before it is judged."""

import math
from typing import NamedTuple

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balance.loads import Loads, set_scale
from tsga.kernels.chance import uniform
from tsga.kernels.compiled import kernel
from tsga.kernels.moves.rerouting import reroute
from tsga.kernels.moves.route_mutation import mutate_routes, read_loads
from tsga.kernels.moves.tabu_memory import EFFORT, Memory
from tsga.kernels.moves.tabu_search import improve
from tsga.kernels.timing.graph import Graph, Snapshot, load, save


class Breeding(NamedTuple):
    """How a task spends its effort. Patience is in tabu moves without gain."""

    effort: int
    mean_time: float  # of an operation: the unit of `near` and `hottest`
    soft: float  # the softness that steers load balancing
    sharpest: float  # the least softness that judges it
    heat: float  # caps the temperature, as a multiple of that softness
    mutation_share: float = 0.7
    first_patience: int = 2000
    mutant_patience: int = 100
    second_patience: int = 600  # for a mutant that came near
    near: float = 0.4
    hottest: float = 0.22  # the temperature at which a worse mutant may first replace its parent


@kernel
def evolve_warm(
    shop: ShopArrays,
    graph: Graph,
    loads: Loads,
    memory: Memory,
    parent: Snapshot,
    best: Snapshot,
    plan: Breeding,
) -> None:
    """Give `parent` the choices in `loads`, breed from it, and leave the best in the graph."""
    memory.spent[EFFORT] += reroute(shop, graph, loads, load(shop, graph, parent))
    if shop.has_route_choice:
        least = makespan = improve(shop, graph, memory, plan.first_patience, plan.effort)
        save(graph, parent)
        save(graph, best)
        peak = read_loads(shop, graph, loads)
        # The closer the makespan is to the peak load, the more that load alone matters.
        sharp = max((makespan - peak) / 2, plan.sharpest)
        set_scale(shop, loads, peak, max(plan.soft, sharp))
        hottest = min(plan.hottest * plan.mean_time, plan.heat * sharp)
        near = min(plan.near * plan.mean_time, sharp / 2)
        mutation_effort = plan.effort * plan.mutation_share
        while least > shop.lower_bound and memory.spent[EFFORT] < mutation_effort:
            temperature = hottest * (1 - memory.spent[EFFORT] / mutation_effort)
            allowed = makespan - temperature * math.log(1 - uniform(memory.random))
            if not mutate_routes(shop, graph, loads, memory, makespan, allowed, sharp):
                continue
            memory.spent[EFFORT] += reroute(shop, graph, loads, makespan)
            mutant = improve(shop, graph, memory, plan.mutant_patience, plan.effort)
            if allowed < mutant <= allowed + near:
                mutant = improve(shop, graph, memory, plan.second_patience, plan.effort)
            if mutant > allowed:
                load(shop, graph, parent)
                continue
            makespan = mutant
            save(graph, parent)
            if makespan <= least:
                least = makespan
                save(graph, best)
        load(shop, graph, best)
    improve(shop, graph, memory, plan.effort, plan.effort)
