"""The move that takes changes back: steps return to where the earlier schedule had them."""

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.plant.editing import drop, is_slot, job_head, machine_head, set_route
from tsga.kernels.plant.fitting import ALL_STEPS, fit, lift_steps
from tsga.kernels.plant.leanings import Leanings, draw_manner, few, happens
from tsga.kernels.plant.plan import Plan
from tsga.kernels.plant.tables import UNRANKED, Plant


@inner
def _earlier_option(plant: Plant, step: int) -> int:
    for row in range(plant.steps[step].first_option, plant.steps[step].end_option):
        if plant.options[row].rank != UNRANKED:
            return as_index(row)
    return as_index(NONE)


@inner
def _earlier_previous(plant: Plant, plan: Plan, option: int) -> int:
    """The node before the machine's first step that the earlier schedule had after this one."""
    previous = machine_head(plant, plant.options[option].machine)
    while is_slot(plant, plan.nodes[previous].next):
        following = plan.nodes[previous].next
        if plant.options[plan.nodes[following].option].rank > plant.options[option].rank:
            break
        previous = following
        plan.tally[0].effort += 2
    return previous


@routine
def restore(plant: Plant, plan: Plan, number: int, leanings: Leanings) -> None:
    job_number, count = plan.nodes[number].job, few(plan, 0.5)
    job, head = plant.jobs[job_number], plan.nodes[job_head(plant, job_number)]
    if happens(plan, 0.3):
        number, count = head.job_next, as_int(ALL_STEPS)
    for row in range(job.first_route, job.end_route):
        route = plant.routes[row]
        if row != head.option and route.is_allowed and _earlier_option(plant, route.first_step) != NONE:
            set_route(plant, plan, job_number, as_index(row))
            number, count = head.job_next, as_int(ALL_STEPS)
    lift_steps(plant, plan, number, count)
    while count and is_slot(plant, number):
        option = _earlier_option(plant, plan.nodes[number].step)
        if option == NONE:
            fit(plant, plan, number, as_int(1), as_int(0), draw_manner(plan, leanings), as_index(NONE))
        else:
            drop(plant, plan, number, option, _earlier_previous(plant, plan, option))
        number, count = plan.nodes[number].job_next, count - 1
