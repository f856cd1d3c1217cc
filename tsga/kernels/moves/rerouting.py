"""Warm starts: take a job out of a schedule, and fit another of its routes in."""

from tsga.kernels.arrays import NEVER, NONE, ShopArrays
from tsga.kernels.balance.loads import Loads
from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.routes import route_span
from tsga.kernels.timing.graph import Graph, link, measure, update_ends
from tsga.kernels.timing.ordering import repair_order


@inner
def _keep_unchanged(shop: ShopArrays, graph: Graph, loads: Loads) -> None:
    """Drop the re-routed jobs. The other operations keep their order, on the machines that `loads` gives."""
    for machine in range(shop.machine_count):
        graph.first[machine] = graph.last[machine] = NONE
    kept = 0
    for operation in graph.order[: graph.size[0]]:
        if loads.routes[shop.job_of[operation]] == graph.routes[shop.job_of[operation]]:
            graph.order[kept], graph.place[operation] = operation, kept
            option = loads.option[operation]
            link(shop, graph, option, graph.last[shop.option_machine[option]])
            kept += 1
    graph.size[0] = kept


@inner
def _best_anchor(shop: ShopArrays, graph: Graph, option: int, rest: int, target: int) -> int:
    """The earliest place that keeps the path through the operation within `target`, else the shortest."""
    job_previous = shop.job_previous[shop.option_operation[option]]
    ready, time = graph.end[job_previous], shop.option_time[option]
    after, before = as_index(NONE), graph.first[shop.option_machine[option]]
    anchor, least = after, NEVER
    while True:
        # Going ahead of something that the job waits for would close a cycle.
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
        anchor = _best_anchor(shop, graph, option, shop.work_from[shop.job_next[operation]], target)
        graph.order[graph.size[0]], graph.place[operation] = operation, graph.size[0]
        graph.size[0] += 1
        link(shop, graph, option, anchor)
        first, _ = repair_order(shop, graph, as_index(operation))
        update_ends(shop, graph, as_int(first), graph.size[0])
        graph.tail[operation] = graph.time[operation] + graph.tail[graph.next[operation]]
    graph.routes[job] = loads.routes[job]


@routine
def reroute(shop: ShopArrays, graph: Graph, loads: Loads, target: int) -> int:
    """Give the graph the routes and machines of `loads`. Gives the effort, and leaves a `measure` due."""
    _keep_unchanged(shop, graph, loads)
    effort = 3 * graph.size[0]
    for job in range(len(graph.routes)):
        if graph.routes[job] != loads.routes[job]:
            measure(shop, graph)
            size = graph.size[0]
            _insert_route(shop, graph, loads, job, target)
            effort += (2 + 2 * (graph.size[0] - size)) * size
    return effort
