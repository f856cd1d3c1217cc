"""The longest paths through a window of the topological order, from place `low` to before place `high`."""

from tsga.kernels.arrays import NONE, ShopArrays
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_index, inner
from tsga.kernels.moves.tabu_memory import Memory
from tsga.kernels.timing.graph import Graph


@inner
def list_exits(shop: ShopArrays, graph: Graph, memory: Memory, low: int, high: int) -> int:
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
def longest_exit(graph: Graph, memory: Memory, exits: int, low: int, high: int) -> tuple[int, int]:
    """The longest path through the window, and an operation at which such a path leaves it."""
    longest, chosen, ties = 0, as_index(NONE), 0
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
def trace_path(shop: ShopArrays, graph: Graph, memory: Memory, operation: int, low: int, high: int) -> int:
    """Write a critical path through `operation` at the back of `memory.path`. Gives where it begins."""
    while (  # complete the last block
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
