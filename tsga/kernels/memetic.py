"""The memetic GA of one task: every individual is improved by tabu search before it is judged."""

import math

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balancing import other_route
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import inner, kernel, routine
from tsga.kernels.graph import Graph, Snapshot, load, measure, save
from tsga.kernels.loads import Loads, route_count, route_span, strain, switch_route, tally, weigh
from tsga.kernels.neighbourhood import EFFORT, Memory
from tsga.kernels.rerouting import reroute
from tsga.kernels.tabu_search import search_window


@routine
def _improve(shop: ShopArrays, graph: Graph, memory: Memory, patience: int, effort_limit: int) -> int:
    """Tabu search on the whole graph, or on one window of it after another. Gives the makespan."""
    makespan, size = measure(shop, graph), graph.size[0]
    window = int(memory.tune[8])
    if size <= 1.5 * window:
        search_window(shop, graph, memory, np.int64(0), size, patience, effort_limit)
        return measure(shop, graph)
    idle = 0
    while idle < patience and makespan > shop.lower_bound and memory.choice[EFFORT] < effort_limit:
        centre = below(memory.random, size)
        low = min(max(0, centre - window // 2), size - window)
        search_window(
            shop, graph, memory, low, low + window, min(patience, int(memory.tune[9])), effort_limit
        )
        memory.choice[EFFORT] += 6 * size
        before, makespan = makespan, measure(shop, graph)
        idle = 0 if makespan < before else idle + int(memory.tune[9])
    return makespan


@inner
def _read_loads(shop: ShopArrays, graph: Graph, loads: Loads, makespan: int, sharpness: float) -> None:
    for job in range(len(graph.routes)):
        loads.routes[job] = graph.routes[job]
    for operation in graph.order[: graph.size[0]]:
        loads.option[operation] = graph.option[operation]
    peak = tally(shop, loads)
    weigh(loads, peak, max(makespan - peak, 0.002 * makespan) / sharpness)


@inner
def _draw_job(shop: ShopArrays, graph: Graph, random: np.ndarray, makespan: int, critical: bool) -> int:
    job = 0
    for _ in range(200):
        job = below(random, len(graph.routes))
        if route_count(shop, job) > 1:
            if not critical:
                break
            begin, end = route_span(shop, job, graph.routes[job])
            for operation in range(begin, end):
                if graph.end[operation] + graph.tail[operation] - graph.time[operation] == makespan:
                    return job
    return job


@routine
def _mutate_routes(
    shop: ShopArrays, graph: Graph, loads: Loads, memory: Memory, makespan: int, tries: int, followers: int
) -> None:
    random = memory.random
    touched = 0
    for change in range(1 + followers):
        before = strain(loads)
        least, chosen_job, chosen_rank = np.inf, -1, 0
        for _ in range(tries if change == 0 else min(int(memory.tune[17]), 2 * len(shop.first_operation))):
            job = _draw_job(shop, graph, random, makespan, change == 0 and memory.tune[16] > 0)
            if route_count(shop, job) == 1 or loads.routes[job] != graph.routes[job]:
                continue
            rank = other_route(shop, loads, random, job)
            switch_route(shop, loads, job, rank, np.bool_(True))
            if strain(loads) < least:
                least, chosen_job, chosen_rank = strain(loads), job, rank
            switch_route(shop, loads, job, np.int64(graph.routes[job]), np.bool_(False))
            begin, end = route_span(shop, job, rank)
            touched += end - begin
        if chosen_job < 0 or (change > 0 and least >= before):
            break
        switch_route(shop, loads, chosen_job, chosen_rank, np.bool_(True))
    memory.choice[EFFORT] += 30 * touched


@kernel
def evolve_warm(
    shop: ShopArrays,
    graph: Graph,
    loads: Loads,
    memory: Memory,
    current: Snapshot,
    best: Snapshot,
    effort: int,
    stats: np.ndarray,
) -> None:
    """Improve `current`, and leave the best solution met in `best`."""
    tune = memory.tune
    load(shop, graph, current)
    has_routes = len(shop.first_operation) > len(shop.first_route)
    makespan = _improve(shop, graph, memory, np.int64(tune[10] if has_routes else 10**9), effort)
    save(graph, best)
    if not has_routes:
        return
    save(graph, current)
    least = makespan
    mutation_effort = effort * tune[11]
    while least > shop.lower_bound and memory.choice[EFFORT] < mutation_effort:
        load(shop, graph, current)
        _read_loads(shop, graph, loads, makespan, tune[12])
        kind = below(memory.random, 6) if tune[18] < 0 else int(tune[18])
        _mutate_routes(shop, graph, loads, memory, makespan, 3 * 4 ** (kind % 3) // 2, kind // 3 * 3)
        memory.choice[EFFORT] += (
            reroute(shop, graph, loads, int(makespan * tune[19])) + 15 * graph.size[0] + 100
        )
        allowed = makespan * (
            1
            - tune[14] * math.log(1 - uniform(memory.random)) * (1 - memory.choice[EFFORT] / mutation_effort)
        )
        mutant = _improve(shop, graph, memory, np.int64(tune[13]), effort)
        if allowed < mutant <= allowed * (1 + tune[20]):
            mutant = _improve(shop, graph, memory, np.int64(tune[21]), effort)
        stats[kind, 0] += 1
        if mutant <= allowed:
            stats[kind, 1] += 1
            stats[kind, 2] += mutant < makespan
            makespan = mutant
            save(graph, current)
            if makespan <= least:
                least = makespan
                save(graph, best)
    load(shop, graph, best)
    _improve(shop, graph, memory, np.int64(10**9), effort)
    save(graph, best)
