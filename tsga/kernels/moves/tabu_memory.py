"""What the critical-path search remembers: the moves that it may not undo, and the best move on offer."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER, NONE, ShopArrays
from tsga.kernels.chance import below
from tsga.kernels.compiled import inner
from tsga.kernels.timing.graph import Graph

# A hash table keeps memory linear. A rare collision only forbids one move too many for a while.
ARC_SLOTS = 2**14
# In moves: the least tenure, and the span of its random part.
ARC_TENURE, ARC_TENURE_SPAN = 6, 10
OPTION_TENURE, OPTION_TENURE_SPAN = 5, 30

# The fields of `Memory.offer`. A move puts an option's operation behind another on that option's machine.
VALUE, OPTION, AFTER, TIES, FALLBACK_OPTION, FALLBACK_AFTER, FALLBACKS = range(7)
# The fields of `Memory.spent`. Effort counts array visits: a measure of time that is the same everywhere.
MOVES, EFFORT = range(2)


class Memory(NamedTuple):
    arc_expiry: np.ndarray  # by hash of two operations: until which move the first may not precede the second
    option_expiry: np.ndarray  # by option: until which move its operation may not return to it
    offer: np.ndarray
    spent: np.ndarray
    random: np.ndarray
    stand_ins: int  # so many places at either end of the order are left alone
    path: np.ndarray  # working space, as are the rest
    exits: np.ndarray
    best_options: np.ndarray


def new_memory(shop: ShopArrays, random: np.ndarray, stand_ins: int = 0) -> Memory:
    size = len(shop.job_of)
    return Memory(
        arc_expiry=np.zeros(ARC_SLOTS, np.int32),
        option_expiry=np.zeros(len(shop.option_time), np.int32),
        offer=np.zeros(7, np.int64),
        spent=np.zeros(2, np.int64),
        random=random,
        stand_ins=stand_ins,
        path=np.zeros(size, np.uint32),
        exits=np.zeros(size, np.uint32),
        best_options=np.zeros(size, np.uint32),
    )


@inner
def _arc_slot(first: int, second: int) -> np.uint64:
    mixed = (np.uint64(first) << np.uint64(32) | np.uint64(second)) * np.uint64(0x9E3779B97F4A7C15)
    return (mixed >> np.uint64(40)) & np.uint64(ARC_SLOTS - 1)


@inner
def arc_is_tabu(memory: Memory, first: int, second: int) -> bool:
    return memory.arc_expiry[_arc_slot(first, second)] > memory.spent[MOVES]


@inner
def forbid_undoing(shop: ShopArrays, graph: Graph, memory: Memory, option: int, after: int) -> None:
    """Call before the move is made."""
    operation = shop.option_operation[option]
    if option != graph.option[operation]:
        tenure = OPTION_TENURE + below(memory.random, OPTION_TENURE_SPAN)
        memory.option_expiry[graph.option[operation]] = memory.spent[MOVES] + tenure
        return
    expiry = memory.spent[MOVES] + ARC_TENURE + below(memory.random, ARC_TENURE_SPAN)
    passed = operation
    if after != NONE and graph.place[after] > graph.place[operation]:
        while passed != after:
            passed = graph.next[passed]
            memory.arc_expiry[_arc_slot(operation, passed)] = expiry
    else:
        while graph.previous[passed] != after:
            passed = graph.previous[passed]
            memory.arc_expiry[_arc_slot(passed, operation)] = expiry


@inner
def offer_move(memory: Memory, value: int, option: int, after: int, tabu: bool) -> None:
    """Keep the best allowed move, and a tabu one in case none is allowed. Ties fall at random."""
    offer = memory.offer
    if tabu:
        offer[FALLBACKS] += 1
        if offer[VALUE] == NEVER and below(memory.random, offer[FALLBACKS]) == 0:
            offer[FALLBACK_OPTION], offer[FALLBACK_AFTER] = option, after
    elif value <= offer[VALUE]:
        offer[TIES] = offer[TIES] + 1 if value == offer[VALUE] else 1
        if offer[TIES] == 1 or below(memory.random, offer[TIES]) == 0:
            offer[VALUE], offer[OPTION], offer[AFTER] = value, option, after
