"""A schedule as a graph: operations chained by job and by machine, kept in topological order."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NONE, ShopArrays
from tsga.kernels.compiled import as_int, inner, kernel, routine


class Graph(NamedTuple):
    """Arrays are by operation unless noted, and hold nothing of use for routes that are not chosen."""

    routes: np.ndarray  # by job
    size: np.ndarray  # one element: how much of `order` is in use
    order: np.ndarray  # the operations of the chosen routes, each after its predecessors
    place: np.ndarray  # in `order`
    option: np.ndarray
    time: np.ndarray
    previous: np.ndarray  # on the machine
    next: np.ndarray
    first: np.ndarray  # by machine
    last: np.ndarray  # by machine
    end: np.ndarray  # the longest path up to and including the operation
    tail: np.ndarray  # the longest path from it, itself included
    marked: np.ndarray  # working space, all false between calls
    spare: np.ndarray  # working space


class Snapshot(NamedTuple):
    """All that is needed to build a graph again."""

    routes: np.ndarray
    size: np.ndarray
    options: np.ndarray  # in topological order


def new_graph(shop: ShopArrays) -> Graph:
    def by_operation(dtype: type) -> np.ndarray:
        return np.zeros(len(shop.job_of), dtype)

    return Graph(
        routes=np.zeros(len(shop.first_route) - 1, np.int32),
        size=np.zeros(1, np.int64),
        order=by_operation(np.uint32),
        place=by_operation(np.int32),
        option=by_operation(np.uint32),
        time=by_operation(np.int64),
        previous=by_operation(np.uint32),
        next=by_operation(np.uint32),
        first=np.zeros(shop.machine_count, np.uint32),
        last=np.zeros(shop.machine_count, np.uint32),
        end=by_operation(np.int64),
        tail=by_operation(np.int64),
        marked=by_operation(np.bool_),
        spare=np.zeros(max(len(shop.job_of), shop.machine_count), np.uint32),
    )


def new_snapshot(shop: ShopArrays, routes: np.ndarray, options: np.ndarray) -> Snapshot:
    padded = np.zeros(len(shop.job_of), np.uint32)
    padded[: len(options)] = options
    return Snapshot(routes.astype(np.int32), np.array([len(options)], np.int64), padded)


@inner
def link(shop: ShopArrays, graph: Graph, option: int, after: int) -> None:
    """Put an option's operation on its machine, behind `after`."""
    operation, machine = shop.option_operation[option], shop.option_machine[option]
    before = graph.first[machine] if after == NONE else graph.next[after]
    graph.option[operation], graph.time[operation] = option, shop.option_time[option]
    graph.previous[operation], graph.next[operation] = after, before
    if after == NONE:
        graph.first[machine] = operation
    else:
        graph.next[after] = operation
    if before == NONE:
        graph.last[machine] = operation
    else:
        graph.previous[before] = operation


@inner
def unlink(shop: ShopArrays, graph: Graph, operation: int) -> None:
    machine = shop.option_machine[graph.option[operation]]
    after, before = graph.previous[operation], graph.next[operation]
    if after == NONE:
        graph.first[machine] = before
    else:
        graph.next[after] = before
    if before == NONE:
        graph.last[machine] = after
    else:
        graph.previous[before] = after


@inner
def update_ends(shop: ShopArrays, graph: Graph, low: int, high: int) -> None:
    """Recompute `end` for places low to high, the latter excluded."""
    end, job_previous, previous, time = graph.end, shop.job_previous, graph.previous, graph.time
    for place in range(low, high):
        operation = graph.order[np.uint64(place)]
        end[operation] = max(end[job_previous[operation]], end[previous[operation]]) + time[operation]


@inner
def update_tails(shop: ShopArrays, graph: Graph, low: int, high: int) -> None:
    tail, job_next, following, time = graph.tail, shop.job_next, graph.next, graph.time
    for place in range(high - 1, low - 1, -1):
        operation = graph.order[np.uint64(place)]
        tail[operation] = max(tail[job_next[operation]], tail[following[operation]]) + time[operation]


@routine
def measure(shop: ShopArrays, graph: Graph) -> int:
    """Recompute all ends and tails. Gives the makespan."""
    update_ends(shop, graph, as_int(0), graph.size[0])
    update_tails(shop, graph, as_int(0), graph.size[0])
    makespan = 0
    for operation in graph.last:
        makespan = max(makespan, graph.end[operation])
    return makespan


@inner
def save(graph: Graph, snapshot: Snapshot) -> None:
    for job in range(len(graph.routes)):
        snapshot.routes[job] = graph.routes[job]
    snapshot.size[0] = graph.size[0]
    for place in range(graph.size[0]):
        snapshot.options[place] = graph.option[graph.order[place]]


@kernel
def load(shop: ShopArrays, graph: Graph, snapshot: Snapshot) -> int:
    """Build the graph that the snapshot describes. Gives the makespan."""
    for job in range(len(graph.routes)):
        graph.routes[job] = snapshot.routes[job]
    for machine in range(shop.machine_count):
        graph.first[machine] = graph.last[machine] = NONE
    graph.size[0] = snapshot.size[0]
    for place in range(graph.size[0]):
        option = snapshot.options[place]
        operation = shop.option_operation[option]
        graph.order[place], graph.place[operation] = operation, place
        link(shop, graph, option, graph.last[shop.option_machine[option]])
    return measure(shop, graph)
