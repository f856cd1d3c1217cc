"""From a snapshot to a plan, and back."""

import numpy as np

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, inner, kernel, routine
from tsga.kernels.plant.clock import start_at
from tsga.kernels.plant.costs import Standing, machine_charge, standing
from tsga.kernels.plant.editing import (
    begin_move,
    drop,
    is_slot,
    job_head,
    join,
    last_of,
    machine_head,
    no_machine,
    set_route,
    touch,
)
from tsga.kernels.plant.ordering import put_in_order
from tsga.kernels.plant.plan import Plan, Prices, Snapshot
from tsga.kernels.plant.tables import Plant
from tsga.kernels.plant.timing import time_all


@inner
def _clear(plant: Plant, plan: Plan) -> None:
    for number in range(len(plan.nodes)):
        node, timing = plan.nodes[number], plan.timings[number]
        node.number, node.machine = number, no_machine(plant)
        node.previous = node.next = machine_head(plant, node.machine)
        plan.place[number] = timing.done = timing.over = timing.charge = 0
    for row in range(len(plant.machines)):
        machine, head = plant.machines[row], machine_head(plant, as_index(row))
        node = plan.nodes[head]
        node.previous = node.next = head
        node.machine, node.family, plan.timings[head].done = row, machine.family, machine.free
        plan.timings[head].charge = machine_charge(plant, machine, machine.family, machine.free)
    for row in range(len(plant.jobs)):
        job, head = plant.jobs[row], job_head(plant, as_index(row))
        plan.nodes[head].job, plan.timings[head].over = row, job.ready
        for slot in range(job.first_slot, job.end_slot):
            plan.nodes[slot].job = row


@inner
def _append(plan: Plan, number: int, place: int) -> int:
    touch(plan, number)
    plan.order[place], plan.place[number] = number, place
    return place + 1


@routine
def load(plant: Plant, plan: Plan, snapshot: Snapshot, prices: Prices) -> None:
    _clear(plant, plan)
    begin_move(plan)
    place = 1
    for row in range(len(plant.jobs)):
        job, head = plant.jobs[row], job_head(plant, as_index(row))
        set_route(plant, plan, as_index(row), as_index(job.first_route + snapshot.routes[row]))
        join(plant, plan, head, head)
        for slot in range(job.first_slot, job.end_slot):
            if plan.nodes[slot].step == NONE:
                place = _append(plan, as_index(slot), place)
    for option in snapshot.options:
        if option == NONE:
            continue
        step = plant.steps[plant.options[option].step]
        job, head, last = plant.jobs[step.job], job_head(plant, step.job), last_of(plant, plan, step.job)
        if last == head and job.first_child > job.first_parent:
            place = _append(plan, head, place)
        place = _append(plan, step.slot, place)
        join(plant, plan, last, step.slot)
        join(plant, plan, step.slot, head)
        drop(
            plant,
            plan,
            step.slot,
            option,
            plan.nodes[machine_head(plant, plant.options[option].machine)].previous,
        )
    time_all(plant, plan, prices)


@inner
def take_snapshot(plant: Plant, plan: Plan, snapshot: Snapshot) -> None:
    put_in_order(plant, plan)
    for row in range(len(plant.jobs)):
        snapshot.routes[row] = plan.nodes[job_head(plant, as_index(row))].option - plant.jobs[row].first_route
    count = 0
    for number in plan.order:
        if is_slot(plant, number):
            snapshot.options[count] = plan.nodes[number].option
            count += 1
    plan.tally[0].effort += len(plan.order)


@kernel
def time_snapshot(
    plant: Plant, plan: Plan, snapshot: Snapshot, prices: Prices, starts: np.ndarray
) -> Standing:
    """Load it, and give the start of each of its options."""
    load(plant, plan, snapshot, prices)
    for row, option in enumerate(snapshot.options):
        slot = plant.steps[plant.options[option].step].slot
        node = plan.nodes[slot]
        starts[row] = start_at(plant, node.calendar, plan.timings[slot].done - node.time)
    return standing(plant, plan)
