"""Moves of a critical operation to another of its machines."""

from tsga.kernels.arrays import NEVER, NONE, ShopArrays
from tsga.kernels.compiled import as_index, inner
from tsga.kernels.moves.tabu_memory import EFFORT, MOVES, VALUE, Memory, offer_move
from tsga.kernels.timing.graph import Graph
from tsga.kernels.timing.ordering import may_precede

# This share of the work that a move adds counts against it, or the search drifts onto slow machines.
ADDED_WORK_SHARE = 0.3


@inner
def _best_place(
    shop: ShopArrays, graph: Graph, memory: Memory, option: int, low: int, high: int
) -> tuple[int, int]:
    """The shortest path through the operation on the option's machine, and whom it then follows."""
    operation = shop.option_operation[option]
    job_previous, job_next = shop.job_previous[operation], shop.job_next[operation]
    ready, rest, time = graph.end[job_previous], graph.tail[job_next], shop.option_time[option]
    after, before, effort = as_index(NONE), graph.first[shop.option_machine[option]], 14
    # Waiting for what ends before the job is ready costs nothing.
    while before != NONE and graph.place[before] < high:
        if graph.place[before] >= low and graph.end[before] > ready:
            break
        after, before = before, graph.next[before]
        effort += 2
    shortest, anchor = NEVER, after
    while may_precede(graph, after, job_next):
        through = max(ready, graph.end[after]) + time + max(rest, graph.tail[before])
        if through < shortest and may_precede(graph, job_previous, before):
            shortest, anchor = through, after
        if graph.tail[before] <= rest or graph.place[before] >= high:
            break
        after, before = before, graph.next[before]
        effort += 5
    memory.spent[EFFORT] += effort
    return shortest, anchor


@inner
def offer_transfers(
    shop: ShopArrays, graph: Graph, memory: Memory, operation: int, low: int, high: int, best: int
) -> None:
    """Offer the operation's best place, between places low and high, on each of its other machines."""
    along_job = graph.end[shop.job_previous[operation]] + graph.tail[shop.job_next[operation]]
    left_behind = graph.end[graph.previous[operation]] + graph.tail[graph.next[operation]]
    for option in range(shop.first_option[operation], shop.first_option[operation + 1]):
        time = shop.option_time[option]
        surcharge = int(ADDED_WORK_SHARE * (time - graph.time[operation]))
        memory.spent[EFFORT] += 2
        if option == graph.option[operation]:
            continue
        if max(along_job + time, left_behind) + surcharge > memory.offer[VALUE]:
            continue
        through, anchor = _best_place(shop, graph, memory, option, low, high)
        if through < NEVER:
            value = max(through, left_behind)
            tabu = value >= best and memory.option_expiry[option] > memory.spent[MOVES]
            offer_move(memory, value + surcharge, as_index(option), anchor, tabu)
