"""Tabu search on the critical path, within a window of the topological order.

What lies before and after the window keeps its ends and tails, so a move costs the window's size, not the
shop's. A small shop is one window.
"""

import numpy as np

from tsga.kernels.arrays import NEVER, NONE, ShopArrays
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import inner, routine
from tsga.kernels.graph import Graph, link, unlink, update_ends, update_tails
from tsga.kernels.neighbourhood import (
    AFTER,
    CLOCK,
    EFFORT,
    FALLBACK_AFTER,
    FALLBACK_OPTION,
    FALLBACKS,
    OPTION,
    VALUE,
    Memory,
    arc_slot,
    offer_shifts,
    offer_transfers,
)
from tsga.kernels.ordering import relocate


@inner
def _list_exits(shop: ShopArrays, graph: Graph, memory: Memory, low: int, high: int) -> int:
    """List each job's last operation in the window, and each machine's first one behind it."""
    count = 0
    for operation in graph.order[low:high]:
        if shop.job_next[operation] == NONE or graph.place[shop.job_next[operation]] >= high:
            memory.exits[count] = operation
            count += 1
    for operation in graph.order[high : graph.size[0]]:
        if graph.previous[operation] == NONE or graph.place[graph.previous[operation]] < high:
            memory.exits[count] = operation
            count += 1
    return count


@inner
def _longest_exit(graph: Graph, memory: Memory, exits: int, low: int, high: int) -> tuple[int, int]:
    """The longest path through the window, and an operation at which such a path leaves it."""
    longest, chosen, ties = 0, np.uint32(NONE), 0
    for operation in memory.exits[:exits]:
        if graph.place[operation] >= high:
            operation = graph.previous[operation]
            if operation == NONE or graph.place[operation] < low:
                continue
        length = graph.end[operation] + graph.tail[operation] - graph.time[operation]
        if length >= longest:
            ties = ties + 1 if length == longest else 1
            if ties == 1 or below(memory.random, ties) == 0:
                longest, chosen = length, operation
    return longest, chosen


@inner
def _trace_path(shop: ShopArrays, graph: Graph, memory: Memory, operation: int, low: int, high: int) -> int:
    """Write a critical path through `operation` at the back of `memory.path`. Gives where it begins."""
    while (
        graph.next[operation] != NONE
        and graph.place[graph.next[operation]] < high
        and graph.tail[graph.next[operation]] == graph.tail[operation] - graph.time[operation]
    ):
        operation = graph.next[operation]
    begin = len(memory.path)
    while operation != NONE and graph.place[operation] >= low:
        begin -= 1
        memory.path[begin] = operation
        by_job, by_machine = shop.job_previous[operation], graph.previous[operation]
        if graph.end[by_job] == graph.end[by_machine]:
            operation = by_job if uniform(memory.random) < 0.5 else by_machine
        else:
            operation = by_job if graph.end[by_job] > graph.end[by_machine] else by_machine
    return begin


@inner
def _choose_move(
    shop: ShopArrays, graph: Graph, memory: Memory, begin: int, low: int, high: int, best: int
) -> bool:
    """Leave the best move of the path in `memory.choice`. False if the path has none."""
    path, choice = memory.path, memory.choice
    choice[VALUE], choice[FALLBACKS] = NEVER, 0
    front = begin
    for back in range(begin, len(path)):
        if back + 1 == len(path) or graph.next[path[back]] != path[back + 1]:
            if back > front:
                offer_shifts(shop, graph, memory, front, back, best)
            front = back + 1
    if len(shop.option_time) >= len(shop.job_of):
        for operation in path[begin:]:
            if shop.first_option[operation + 1] - shop.first_option[operation] > 1:
                offer_transfers(shop, graph, memory, operation, low, high, best)
    choice[EFFORT] += 8 * (len(path) - begin)
    if choice[VALUE] == NEVER:
        choice[OPTION], choice[AFTER] = choice[FALLBACK_OPTION], choice[FALLBACK_AFTER]
    return choice[VALUE] < NEVER or choice[FALLBACKS] > 0


@inner
def _forbid_undoing(shop: ShopArrays, graph: Graph, memory: Memory, option: int, after: int) -> None:
    operation = shop.option_operation[option]
    if option != graph.option[operation]:
        expiry = memory.choice[CLOCK] + int(memory.tune[4] + memory.tune[5] * uniform(memory.random))
        memory.option_expiry[graph.option[operation]] = expiry
        return
    expiry = memory.choice[CLOCK] + int(memory.tune[0] + memory.tune[1] * uniform(memory.random))
    passed = operation
    if after != NONE and graph.place[after] > graph.place[operation]:
        while passed != after:
            passed = graph.next[passed]
            memory.arc_expiry[arc_slot(operation, passed)] = expiry
    else:
        while graph.previous[passed] != after:
            passed = graph.previous[passed]
            memory.arc_expiry[arc_slot(passed, operation)] = expiry


@inner
def _make_move(shop: ShopArrays, graph: Graph, memory: Memory, low: int, high: int) -> None:
    option, after = np.uint32(memory.choice[OPTION]), np.uint32(memory.choice[AFTER])
    _forbid_undoing(shop, graph, memory, option, after)
    first, last = relocate(shop, graph, option, after)
    update_ends(shop, graph, np.int64(first), high)
    update_tails(shop, graph, low, last + 1)
    memory.choice[CLOCK] += 1
    memory.choice[EFFORT] += 60 + high - low + 3 * (last - first)


@inner
def _restore_window(shop: ShopArrays, graph: Graph, memory: Memory, low: int, high: int) -> None:
    """Put the window back as `memory.best_options` has it."""
    for operation in graph.order[low:high]:
        unlink(shop, graph, operation)
    latest = graph.spare  # by machine: its last operation so far
    for machine in range(shop.machine_count):
        latest[machine] = NONE
    for operation in graph.order[:low]:
        latest[shop.option_machine[graph.option[operation]]] = operation
    for place in range(low, high):
        option = memory.best_options[place]
        operation, machine = shop.option_operation[option], shop.option_machine[option]
        graph.order[place], graph.place[operation] = operation, place
        link(shop, graph, option, latest[machine])
        latest[machine] = operation


@routine
def search_window(
    shop: ShopArrays, graph: Graph, memory: Memory, low: int, high: int, patience: int, effort_limit: int
) -> None:
    """Search until `patience` moves bring no gain, and leave the window's best order in the graph.

    Ends and tails must be current on entry, and are stale on return.
    """
    exits = _list_exits(shop, graph, memory, low, high)
    best, idle = NEVER, 0
    while True:
        length, operation = _longest_exit(graph, memory, exits, low, high)
        memory.choice[EFFORT] += 2 * exits
        if length < best or (length == best and memory.tune[7] > 0):
            idle = 0 if length < best else idle
            best = length
            for place in range(low, high):
                memory.best_options[place] = graph.option[graph.order[place]]
            memory.choice[EFFORT] += (high - low) // 2
        if idle >= patience or best <= shop.lower_bound or memory.choice[EFFORT] >= effort_limit:
            break
        begin = _trace_path(shop, graph, memory, operation, low, high)
        if not _choose_move(shop, graph, memory, begin, low, high, best):
            break
        _make_move(shop, graph, memory, low, high)
        idle += 1
    _restore_window(shop, graph, memory, low, high)
