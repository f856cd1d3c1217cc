"""Putting the nodes in topological order."""

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, inner, routine
from tsga.kernels.plant.editing import is_slot, last_of
from tsga.kernels.plant.plan import Plan
from tsga.kernels.plant.tables import Plant

UNPLACED = 2**32 - 1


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


@routine
def put_in_order(plant: Plant, plan: Plan) -> None:
    """Each node stays where it is, unless an earlier one needs it."""
    for place in range(1, len(plan.order)):
        number = plan.saved_order[as_index(place)] = plan.order[as_index(place)]
        plan.place[number] = UNPLACED
    free = 1
    for place in range(1, len(plan.order)):
        number, depth = plan.saved_order[as_index(place)], 0
        while plan.place[number] == UNPLACED:
            needed_first = _latest_predecessor(plant, plan, number)
            if plan.place[needed_first] == UNPLACED:
                plan.stack[depth] = number
                number, depth = needed_first, depth + 1
                continue
            plan.order[as_index(free)], plan.place[number] = number, free
            free += 1
            if depth:
                depth -= 1
                number = plan.stack[depth]
    plan.tally[0].effort += 4 * len(plan.order)


@inner
def end_of(plan: Plan, number: int) -> int:
    return plan.timings[number].over - plan.nodes[number].wait
