"""The moves around a critical path, valued from heads and tails without being made."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER, NONE, ShopArrays
from tsga.kernels.chance import below
from tsga.kernels.compiled import inner
from tsga.kernels.graph import Graph
from tsga.kernels.ordering import may_precede

# Valuing a shift costs its length, so in long blocks only nearby shifts are tried.
MAX_SHIFT = 40
ARC_SLOTS = 2**14

# The fields of `Memory.choice`.
VALUE, OPTION, AFTER, TIES, FALLBACK_OPTION, FALLBACK_AFTER, FALLBACKS, CLOCK, EFFORT = range(9)


class Memory(NamedTuple):
    """What the critical-path search remembers, and its working space."""

    arc_expiry: np.ndarray  # by hash of two operations: until when the first may not precede the second again
    option_expiry: np.ndarray  # by option: until when its operation may not return to it
    path: np.ndarray
    heads: np.ndarray
    exits: np.ndarray
    choice: np.ndarray
    best_options: np.ndarray
    random: np.ndarray
    tune: np.ndarray


def new_memory(shop: ShopArrays, random: np.ndarray, tune: np.ndarray) -> Memory:
    size = len(shop.job_of)
    return Memory(
        arc_expiry=np.zeros(ARC_SLOTS, np.int32),
        option_expiry=np.zeros(len(shop.option_time), np.int32),
        path=np.zeros(size, np.uint32),
        heads=np.zeros(size, np.int64),
        exits=np.zeros(2 * size, np.uint32),
        choice=np.zeros(9, np.int64),
        best_options=np.zeros(size, np.uint32),
        random=random,
        tune=tune,
    )


@inner
def arc_slot(first: int, second: int) -> np.uint64:
    mixed = (np.uint64(first) << np.uint64(32) | np.uint64(second)) * np.uint64(0x9E3779B97F4A7C15)
    return (mixed >> np.uint64(40)) & np.uint64(ARC_SLOTS - 1)


@inner
def _offer(memory: Memory, value: int, option: int, after: int, forbidden: bool) -> None:
    """Keep the best allowed move, and a forbidden one in case none is allowed. Ties fall at random."""
    choice = memory.choice
    if forbidden:
        choice[FALLBACKS] += 1
        if choice[VALUE] == NEVER and below(memory.random, choice[FALLBACKS]) == 0:
            choice[FALLBACK_OPTION], choice[FALLBACK_AFTER] = option, after
    elif value <= choice[VALUE]:
        choice[TIES] = choice[TIES] + 1 if value == choice[VALUE] else 1
        if choice[TIES] == 1 or below(memory.random, choice[TIES]) == 0:
            choice[VALUE], choice[OPTION], choice[AFTER] = value, option, after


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
    memory.choice[EFFORT] += 6 + target - source
    if value <= memory.choice[VALUE]:
        forbidden = False
        if value >= best:
            for step in range(source + 1, target + 1):
                forbidden |= memory.arc_expiry[arc_slot(path[np.uint64(step)], moved)] > memory.choice[CLOCK]
        _offer(memory, value, graph.option[moved], anchor, forbidden)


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
    memory.choice[EFFORT] += 6 + source - target
    if value <= memory.choice[VALUE]:
        forbidden = False
        if value >= best:
            for step in range(target, source):
                forbidden |= memory.arc_expiry[arc_slot(moved, path[np.uint64(step)])] > memory.choice[CLOCK]
        _offer(memory, value, graph.option[moved], graph.previous[anchor], forbidden)


@inner
def offer_shifts(shop: ShopArrays, graph: Graph, memory: Memory, front: int, back: int, best: int) -> None:
    """N7 on the block path[front..back]: an operation goes to either end, or an end goes inside."""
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


@inner
def offer_transfers(
    shop: ShopArrays, graph: Graph, memory: Memory, operation: int, low: int, high: int, best: int
) -> None:
    """Offer the operation's best place, between places low and high, on each of its other machines."""
    end, tail = graph.end, graph.tail
    job_previous, job_next = shop.job_previous[operation], shop.job_next[operation]
    ready, rest = end[job_previous], tail[job_next]
    left_behind = end[graph.previous[operation]] + tail[graph.next[operation]] if memory.tune[3] else 0
    for option in range(shop.first_option[operation], shop.first_option[operation + 1]):
        time = shop.option_time[option]
        surcharge = int(memory.tune[2] * (time - graph.time[operation]))
        memory.choice[EFFORT] += 2
        if option == graph.option[operation] or ready + time + rest + surcharge > memory.choice[VALUE]:
            continue
        after, before = np.uint32(NONE), graph.first[shop.option_machine[option]]
        steps = 10
        while (
            before != NONE
            and graph.place[before] < high
            and (graph.place[before] < low or end[before] <= ready)
        ):
            after, before = before, graph.next[before]
            steps += 2
        value, anchor = NEVER, after
        while may_precede(graph, after, job_next):
            through = max(ready, end[after]) + time + max(rest, tail[before])
            if through < value and may_precede(graph, job_previous, before):
                value, anchor = through, after
            if tail[before] <= rest or graph.place[before] >= high:
                break
            after, before = before, graph.next[before]
            steps += 5
        memory.choice[EFFORT] += steps
        if value < NEVER:
            value = max(value, left_behind)
            forbidden = (value >= best or memory.tune[6] > 0) and memory.option_expiry[
                option
            ] > memory.choice[CLOCK]
            _offer(memory, value + surcharge, np.uint32(option), anchor, forbidden)
