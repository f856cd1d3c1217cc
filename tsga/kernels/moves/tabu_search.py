"""Tabu search on the critical path.

A large shop is searched one window of its topological order at a time. What lies before and after the window
keeps its ends and tails, so a move costs the window's size, not the shop's.
"""

from tsga.kernels.arrays import NEVER, NONE, WINDOW, ShopArrays
from tsga.kernels.chance import below
from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.moves.shifts import offer_shifts
from tsga.kernels.moves.tabu_memory import (
    AFTER,
    EFFORT,
    FALLBACK_AFTER,
    FALLBACK_OPTION,
    FALLBACKS,
    MOVES,
    OPTION,
    VALUE,
    Memory,
    forbid_undoing,
)
from tsga.kernels.moves.transfers import offer_transfers
from tsga.kernels.timing.critical_path import list_exits, longest_exit, trace_path
from tsga.kernels.timing.graph import Graph, link, measure, unlink, update_ends, update_tails
from tsga.kernels.timing.ordering import relocate

# While windows gain easily, many short visits do better than a few long ones.
LEAST_WINDOW_PATIENCE, MOST_WINDOW_PATIENCE = 500, 8000


@inner
def _choose_move(
    shop: ShopArrays, graph: Graph, memory: Memory, begin: int, low: int, high: int, best: int
) -> bool:
    """Leave the path's best move in `memory.offer`. False if it has none."""
    path, offer = memory.path, memory.offer
    offer[VALUE], offer[FALLBACKS] = NEVER, 0
    front = begin
    for back in range(begin, len(path)):
        if back + 1 == len(path) or graph.next[path[back]] != path[back + 1]:
            if back > front:
                offer_shifts(shop, graph, memory, front, back, best)
            front = back + 1
    if shop.has_machine_choice:
        for operation in path[begin:]:
            offer_transfers(shop, graph, memory, operation, low, high, best)
    memory.spent[EFFORT] += 8 * (len(path) - begin)
    if offer[VALUE] == NEVER:
        offer[OPTION], offer[AFTER] = offer[FALLBACK_OPTION], offer[FALLBACK_AFTER]
    return offer[VALUE] < NEVER or offer[FALLBACKS] > 0


@inner
def _make_move(shop: ShopArrays, graph: Graph, memory: Memory, low: int, high: int) -> None:
    option, after = as_index(memory.offer[OPTION]), as_index(memory.offer[AFTER])
    forbid_undoing(shop, graph, memory, option, after)
    first, last = relocate(shop, graph, option, after)
    update_ends(shop, graph, as_int(first), high)
    update_tails(shop, graph, low, last + 1)
    memory.spent[MOVES] += 1
    memory.spent[EFFORT] += 100 + high - low + 3 * (last - first)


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
def _search_window(
    shop: ShopArrays, graph: Graph, memory: Memory, low: int, high: int, patience: int, effort_limit: int
) -> None:
    """Leave the window's best order in the graph. Ends and tails must be current, and are left stale."""
    exits = list_exits(shop, graph, memory, low, high)
    best, idle = NEVER, 0
    while True:
        length, operation = longest_exit(graph, memory, exits, low, high)
        memory.spent[EFFORT] += 2 * exits
        # Keeping an equal order lets a window drift, which opens new moves for its neighbours.
        if length < best or (length == best and high - low < graph.size[0]):
            best, idle = length, 0 if length < best else idle
            for place in range(low, high):
                memory.best_options[place] = graph.option[graph.order[place]]
            memory.spent[EFFORT] += (high - low) // 2
        if idle >= patience or best <= shop.lower_bound or memory.spent[EFFORT] >= effort_limit:
            break
        begin = trace_path(shop, graph, memory, operation, low, high)
        if not _choose_move(shop, graph, memory, begin, low, high, best):
            break
        _make_move(shop, graph, memory, low, high)
        idle += 1
    _restore_window(shop, graph, memory, low, high)


@routine
def improve(shop: ShopArrays, graph: Graph, memory: Memory, patience: int, effort_limit: int) -> int:
    """Search until `patience` moves in a row bring no gain, or the effort is spent. Gives the makespan."""
    makespan, size = measure(shop, graph), graph.size[0]
    first, end = memory.stand_ins, size - memory.stand_ins
    whole = size <= 2 * WINDOW and not memory.stand_ins
    width = size if whole else min(WINDOW, end - first)
    window_patience = patience if whole else min(patience, LEAST_WINDOW_PATIENCE)
    idle = 0
    while idle < patience and makespan > shop.lower_bound and memory.spent[EFFORT] < effort_limit:
        low = first + min(max(0, below(memory.random, end - first) - width // 2), end - first - width)
        _search_window(shop, graph, memory, low, low + width, window_patience, effort_limit)
        memory.spent[EFFORT] += 8 * size
        before, makespan = makespan, measure(shop, graph)
        idle = 0 if makespan < before and not whole else idle + window_patience
        if idle and not whole:
            window_patience = min(2 * window_patience, MOST_WINDOW_PATIENCE, patience)
    return makespan
