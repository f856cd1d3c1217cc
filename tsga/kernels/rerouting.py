"""Warm starts: take a job out of a schedule, and fit another of its routes in."""

import numpy as np

from tsga.kernels.arrays import NEVER, NONE, ShopArrays
from tsga.kernels.compiled import inner, routine
from tsga.kernels.graph import Graph, link, measure, unlink, update_ends
from tsga.kernels.loads import Loads, route_span
from tsga.kernels.ordering import repair_order


@inner
def _remove_rerouted(shop: ShopArrays, graph: Graph, routes: np.ndarray) -> None:
    kept = 0
    for operation in graph.order[: graph.size[0]]:
        if routes[shop.job_of[operation]] == graph.routes[shop.job_of[operation]]:
            graph.order[kept], graph.place[operation] = operation, kept
            kept += 1
        else:
            unlink(shop, graph, operation)
    graph.size[0] = kept


@inner
def _best_anchor(shop: ShopArrays, graph: Graph, option: int, rest: int, target: int) -> int:
    """The earliest place that keeps the path through the operation within `target`, else the shortest."""
    job_previous = shop.job_previous[shop.option_operation[option]]
    ready, time = graph.end[job_previous], shop.option_time[option]
    after, before = np.uint32(NONE), graph.first[shop.option_machine[option]]
    anchor, least = after, NEVER
    while True:
        if before == NONE or (graph.end[before] > ready and before != job_previous):
            through = max(ready, graph.end[after]) + time + max(rest, graph.tail[before])
            if through < least:
                anchor, least = after, through
            if through <= target or graph.tail[before] <= rest:
                return anchor
        after, before = before, graph.next[before]


@inner
def _insert_route(shop: ShopArrays, graph: Graph, loads: Loads, job: int, target: int) -> None:
    begin, end = route_span(shop, job, loads.routes[job])
    for operation in range(begin, end):
        option = loads.option[operation]
        anchor = _best_anchor(shop, graph, option, shop.work_after[operation], target)
        graph.order[graph.size[0]], graph.place[operation] = operation, graph.size[0]
        graph.size[0] += 1
        link(shop, graph, option, anchor)
        first, _ = repair_order(shop, graph, np.uint32(operation))
        update_ends(shop, graph, np.int64(first), graph.size[0])
        graph.tail[operation] = graph.time[operation] + graph.tail[graph.next[operation]]
    graph.routes[job] = loads.routes[job]


@routine
def reroute(shop: ShopArrays, graph: Graph, loads: Loads, target: int) -> int:
    """Give the graph the routes and machines that `loads` has for the jobs that differ. Gives the effort."""
    _remove_rerouted(shop, graph, loads.routes)
    effort = 3 * graph.size[0]
    for job in range(len(graph.routes)):
        if graph.routes[job] != loads.routes[job]:
            measure(shop, graph)
            size = graph.size[0]
            _insert_route(shop, graph, loads, job, target)
            effort += (2 + 2 * (graph.size[0] - size)) * size
    return effort
