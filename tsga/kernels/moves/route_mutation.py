"""The memetic GA's mutation: another route for a critical job."""

import numpy as np

from tsga.kernels.arrays import NEVER, ShopArrays
from tsga.kernels.balance.balancing import rebalance, strain
from tsga.kernels.balance.load_moves import easiest_route
from tsga.kernels.balance.loads import Loads, switch_route, tally, weigh_machines
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_int, inner, routine
from tsga.kernels.moves.tabu_memory import EFFORT, Memory
from tsga.kernels.routes import route_count, route_span
from tsga.kernels.timing.graph import Graph

ANY_JOB_CHANCE = 0.05
# An overloading change is mostly dropped, since finding others that make up for it is dear.
REPAIR_CHANCE = 0.2
REPAIR_EFFORT_PER_OPTION = 200


@routine
def read_loads(shop: ShopArrays, graph: Graph, loads: Loads) -> int:
    """Take over the graph's routes and machines. Gives the greatest load or route length."""
    for job in range(len(graph.routes)):
        loads.routes[job] = graph.routes[job]
    for operation in graph.order[: graph.size[0]]:
        loads.option[operation] = graph.option[operation]
    return tally(shop, loads)


@inner
def _draw_job(shop: ShopArrays, graph: Graph, random: np.ndarray, makespan: int) -> int:
    """A job with a choice of routes, and most likely a critical one."""
    while True:
        job = below(random, len(graph.routes))
        if route_count(shop, job) > 1:
            begin, end = route_span(shop, job, graph.routes[job])
            for operation in range(begin, end):
                if graph.end[operation] + graph.tail[operation] - graph.time[operation] == makespan:
                    return job
            if uniform(random) < ANY_JOB_CHANCE:
                return job


@routine
def mutate_routes(
    shop: ShopArrays, graph: Graph, loads: Loads, memory: Memory, makespan: int, allowed: float, sharp: float
) -> bool:
    """Leave the graph's choices in `loads`, changed. False if a load alone exceeds the makespan allowed."""
    random = memory.random
    read_loads(shop, graph, loads)
    weigh_machines(loads)
    before = strain(shop, loads, sharp)
    job = _draw_job(shop, graph, random, makespan)
    rank = (graph.routes[job] + 1 + below(random, route_count(shop, job) - 1)) % route_count(shop, job)
    # Loads guide crowded shops well and over-restrict small ones, so chance and guidance take turns.
    least = np.inf
    for _ in range((0, 1, 4)[below(random, 3)]):
        rival = _draw_job(shop, graph, random, makespan)
        rival_rank, rise = easiest_route(shop, loads, rival)
        if rise < least:
            job, rank, least = rival, rival_rank, rise
    switch_route(shop, loads, as_int(job), as_int(rank))
    memory.spent[EFFORT] += 300 + 12 * graph.size[0]
    if tally(shop, loads) <= allowed:
        return True
    if uniform(random) >= REPAIR_CHANCE:
        return False
    loads.job_expiry[job] = NEVER
    effort_limit = REPAIR_EFFORT_PER_OPTION * len(shop.option_time)
    memory.spent[EFFORT] += rebalance(shop, loads, random, sharp, before, effort_limit)
    return tally(shop, loads) <= allowed
