"""Moving an operation, and repairing the topological order only where the move breaks it."""

import numpy as np

from tsga.kernels.arrays import NONE, ShopArrays
from tsga.kernels.compiled import as_int, inner
from tsga.kernels.timing.graph import Graph, link, unlink


@inner
def _carry_past(graph: Graph, operation: int, other: int, job_links: np.ndarray, links: np.ndarray) -> None:
    """Carry an operation past another in the order, along with all between that is chained to it."""
    origin, goal = graph.place[operation], graph.place[other]
    direction = 1 if goal > origin else -1
    carried, free = 0, as_int(origin)
    for place in range(origin, goal + direction, direction):
        passing = graph.order[np.uint64(place)]
        if passing == operation or graph.marked[job_links[passing]] or graph.marked[links[passing]]:
            graph.marked[passing] = True
            graph.spare[carried] = passing
            carried += 1
        else:
            graph.order[np.uint64(free)], graph.place[passing] = passing, free
            free += direction
    for passing in graph.spare[:carried]:
        graph.marked[passing] = False
        graph.order[np.uint64(free)], graph.place[passing] = passing, free
        free += direction


@inner
def repair_order(shop: ShopArrays, graph: Graph, operation: int) -> tuple[int, int]:
    """Restore the order after an operation was linked anew. Gives the first and the last place touched."""
    origin = graph.place[operation]
    after, before = graph.previous[operation], graph.next[operation]
    if after != NONE and graph.place[after] > origin:
        goal = graph.place[after]
        _carry_past(graph, operation, after, shop.job_previous, graph.previous)
        return origin, goal
    if before != NONE and graph.place[before] < origin:
        goal = graph.place[before]
        _carry_past(graph, operation, before, shop.job_next, graph.next)
        return goal, origin
    return origin, origin


@inner
def relocate(shop: ShopArrays, graph: Graph, option: int, after: int) -> tuple[int, int]:
    """Move an option's operation behind `after` on that option's machine. The move must close no cycle."""
    operation = shop.option_operation[option]
    unlink(shop, graph, operation)
    link(shop, graph, option, after)
    return repair_order(shop, graph, operation)


@inner
def may_precede(graph: Graph, operation: int, other: int) -> bool:
    """True only if no path leads from `other` to `operation`, judged without following any."""
    if operation == NONE or other == NONE:
        return True
    return operation != other and (
        graph.tail[other] - graph.time[other] < graph.tail[operation]
        or graph.end[other] > graph.end[operation] - graph.time[operation]
        or graph.place[operation] < graph.place[other]
    )
