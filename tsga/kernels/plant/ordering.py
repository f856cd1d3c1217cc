"""Keeping the nodes in topological order."""

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, as_int, inner
from tsga.kernels.plant.editing import is_slot, last_of
from tsga.kernels.plant.plan import Plan
from tsga.kernels.plant.tables import Plant

# In place of a place, while a stretch of the order is rebuilt.
UNPLACED = 2**32 - 1
BEING_PLACED = UNPLACED - 1


@inner
def _latest_predecessor(plant: Plant, plan: Plan, number: int) -> int:
    node = plan.nodes[number]
    if is_slot(plant, number):
        return (
            node.previous if plan.place[node.previous] > plan.place[node.job_previous] else node.job_previous
        )
    job, latest = plant.jobs[node.job], as_index(NONE)
    for row in range(job.first_parent, job.first_child):
        last = last_of(plant, plan, plant.relatives[row])
        if plan.place[last] > plan.place[latest]:
            latest = last
    return latest


@inner
def reorder(plant: Plant, plan: Plan) -> bool:
    """Mend the order where the move has broken it. False if the move has made a cycle."""
    tally, low, high = plan.tally[0], len(plan.order), 0
    for saved in range(tally.saved):
        number = plan.saved_nodes[saved].number
        if plan.place[number] > 0:
            needed = as_int(plan.place[_latest_predecessor(plant, plan, number)])
            if needed > plan.place[number]:
                low, high = min(low, as_int(plan.place[number])), max(high, needed + 1)
    if high == 0:
        return True
    tally.low, tally.high = low, high
    tally.effort += 4 * (high - low)
    for place in range(low, high):
        number = plan.saved_order[as_index(place)] = plan.order[as_index(place)]
        plan.place[number] = UNPLACED
    free = low
    for place in range(low, high):
        number, depth = plan.saved_order[as_index(place)], 0
        while plan.place[number] >= BEING_PLACED:
            needed_first = _latest_predecessor(plant, plan, number)
            if plan.place[needed_first] == BEING_PLACED:
                return False
            if plan.place[needed_first] == UNPLACED:
                plan.place[number], plan.stack[depth] = BEING_PLACED, number
                number, depth = needed_first, depth + 1
                continue
            plan.order[as_index(free)], plan.place[number] = number, free
            free += 1
            if depth:
                depth -= 1
                number = plan.stack[depth]
    return True


@inner
def end_of(plan: Plan, number: int) -> int:
    return plan.timings[number].over - plan.nodes[number].wait


@inner
def sort_by_time(plan: Plan) -> None:
    """In order of time a move disturbs the fewest places. The order is nearly that already."""
    for place in range(2, len(plan.order)):
        number, free = plan.order[as_index(place)], place
        end = end_of(plan, number)
        while free > 1 and end_of(plan, plan.order[as_index(free - 1)]) > end:
            other = plan.order[as_index(free - 1)]
            plan.order[as_index(free)], plan.place[other] = other, free
            free -= 1
        plan.order[as_index(free)], plan.place[number] = number, free
        plan.tally[0].effort += 2 + place - free
