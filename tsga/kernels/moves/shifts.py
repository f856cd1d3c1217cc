"""Moves within a critical block (N7), valued from ends and tails without being made."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.compiled import inner
from tsga.kernels.moves.tabu_memory import EFFORT, VALUE, Memory, arc_is_tabu, offer_move
from tsga.kernels.timing.graph import Graph
from tsga.kernels.timing.ordering import may_precede

# Valuing a shift costs its length, so in long blocks only nearby shifts are tried.
MAX_SHIFT = 40


@inner
def _offer_later(shop: ShopArrays, graph: Graph, memory: Memory, source: int, target: int, best: int) -> None:
    """Offer the move of path[source] to just behind path[target]."""
    path, end, tail, time = memory.path, graph.end, graph.tail, graph.time
    moved, anchor = path[source], path[target]
    if not may_precede(graph, anchor, shop.job_next[moved]):
        return
    ready, value = end[graph.previous[moved]], 0
    for step in range(source + 1, target + 1):
        passed = path[np.uint64(step)]
        ready = max(ready, end[shop.job_previous[passed]]) + time[passed]
        value = max(value, ready + tail[shop.job_next[passed]])
    ready = max(ready, end[shop.job_previous[moved]]) + time[moved]
    value = max(value, ready + max(tail[shop.job_next[moved]], tail[graph.next[anchor]]))
    memory.spent[EFFORT] += 8 + 2 * (target - source)
    if value <= memory.offer[VALUE]:
        tabu = False
        for step in range(source + 1, target + 1):
            tabu |= arc_is_tabu(memory, path[np.uint64(step)], moved)
        offer_move(memory, value, graph.option[moved], anchor, tabu and value >= best)


@inner
def _offer_earlier(
    shop: ShopArrays, graph: Graph, memory: Memory, source: int, target: int, best: int
) -> None:
    """Offer the move of path[source] to just ahead of path[target]."""
    path, end, tail, time = memory.path, graph.end, graph.tail, graph.time
    moved, anchor = path[source], path[target]
    if not may_precede(graph, shop.job_previous[moved], anchor):
        return
    rest, value = tail[graph.next[moved]], 0
    for step in range(source - 1, target - 1, -1):
        passed = path[np.uint64(step)]
        rest = max(rest, tail[shop.job_next[passed]]) + time[passed]
        value = max(value, rest + end[shop.job_previous[passed]])
    rest = max(rest, tail[shop.job_next[moved]]) + time[moved]
    value = max(value, rest + max(end[shop.job_previous[moved]], end[graph.previous[anchor]]))
    memory.spent[EFFORT] += 8 + 2 * (source - target)
    if value <= memory.offer[VALUE]:
        tabu = False
        for step in range(target, source):
            tabu |= arc_is_tabu(memory, moved, path[np.uint64(step)])
        offer_move(memory, value, graph.option[moved], graph.previous[anchor], tabu and value >= best)


@inner
def offer_shifts(shop: ShopArrays, graph: Graph, memory: Memory, front: int, back: int, best: int) -> None:
    """In the block from path[front] to path[back], an operation goes to either end, or an end goes inside.

    A tabu move is allowed if it promises to beat `best`.
    """
    first, last = memory.path[front], memory.path[back]
    # A block that starts at time 0 gains nothing from a new first operation; likewise at the finish.
    if graph.end[first] > graph.time[first]:
        for inside in range(front + 1, min(back, front + MAX_SHIFT) + 1):
            _offer_later(shop, graph, memory, front, inside, best)
            if inside > front + 1:
                _offer_earlier(shop, graph, memory, inside, front, best)
        front += 1
    if graph.tail[last] > graph.time[last]:
        for inside in range(max(front, back - MAX_SHIFT), back):
            _offer_later(shop, graph, memory, inside, back, best)
            if inside < back - 1:
                _offer_earlier(shop, graph, memory, back, inside, best)
