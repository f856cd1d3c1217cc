"""A first schedule: simulate the plant, and let each free machine take the step of greatest apparent cost."""

import math
from typing import Any, NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER, NONE
from tsga.kernels.chance import uniform
from tsga.kernels.compiled import as_index, inner, kernel
from tsga.kernels.plant.clock import changeover, end_at, start_at, unbroken_from, worked_by
from tsga.kernels.plant.editing import no_machine
from tsga.kernels.plant.tables import INDEX, TICKS, Plant, record_type

# By step. Each counts the rest of its job, and of the jobs that come after that.
OUTLOOK = record_type(
    worth=np.float64,  # the logarithm of its weight for the work that it needs
    latest=np.float64,  # the start that would just meet the due date
    slowest=np.float64,  # an option that takes longer is not used
)
QUEUE = record_type(free=TICKS, soonest=TICKS, family=INDEX, first=TICKS, end=TICKS)  # by machine
PROGRESS = record_type(ready=TICKS, step=INDEX, end_step=INDEX, parents_left=TICKS)  # by job


class Rule(NamedTuple):
    """What a tick of each takes off a step's priority."""

    slack: float
    least_slack: float  # a step with less counts as having this much
    changeover: float
    idling: float
    time: float
    noise: float


class Floor(NamedTuple):
    queues: np.ndarray
    waiting: np.ndarray  # options, in a run for each machine
    jobs: np.ndarray
    outlooks: np.ndarray


@inner
def _enqueue(plant: Plant, floor: Floor, job: Any) -> None:
    step = plant.steps[job.step]
    for row in range(step.first_option, step.end_option):
        option = plant.options[row]
        if option.time <= floor.outlooks[job.step].slowest:
            queue, calendar = floor.queues[option.machine], plant.machines[option.machine].calendar
            floor.waiting[queue.end] = row
            queue.end += 1
            begin = max(queue.free, worked_by(plant, calendar, job.ready))
            queue.soonest = min(queue.soonest, start_at(plant, calendar, begin))


@inner
def _first_begin(plant: Plant, floor: Floor, machine: int) -> int:
    """Drop the options of steps that have gone elsewhere. Gives the working time at which one can begin."""
    queue, ready = floor.queues[machine], NEVER
    kept = queue.first
    for row in floor.waiting[queue.first : queue.end]:
        step = plant.options[row].step
        job = floor.jobs[plant.steps[step].job]
        if job.step == step:
            floor.waiting[kept], ready = row, min(ready, job.ready)
            kept += 1
    queue.end = kept
    return (
        NEVER
        if ready == NEVER
        else max(queue.free, worked_by(plant, plant.machines[machine].calendar, ready))
    )


@inner
def _choose(
    plant: Plant, floor: Floor, number: int, now: int, rule: Rule, random: np.ndarray
) -> tuple[int, int]:
    """The option that the machine takes, and the working time at which it begins."""
    queue, machine = floor.queues[number], plant.machines[number]
    highest, chosen, chosen_begin = -math.inf, as_index(NONE), 0
    for row in floor.waiting[queue.first : queue.end]:
        option = plant.options[row]
        step, outlook = plant.steps[option.step], floor.outlooks[option.step]
        priority = outlook.worth - rule.slack * max(rule.least_slack, outlook.latest - queue.soonest)
        priority -= rule.time * option.time + rule.noise * uniform(random)
        if priority <= highest:
            continue
        gap = changeover(plant, machine, queue.family, step.family)
        begin = max(queue.free + gap, worked_by(plant, machine.calendar, floor.jobs[step.job].ready))
        if step.is_unbroken:
            begin = unbroken_from(plant, machine.calendar, begin, option.time)
        priority -= rule.changeover * gap + rule.idling * (begin - now)
        if priority > highest:
            highest, chosen, chosen_begin = priority, row, begin
    return chosen, chosen_begin


@inner
def _release_children(plant: Plant, floor: Floor, number: int) -> None:
    job = plant.jobs[number]
    for row in range(job.first_child, job.end_child):
        child = floor.jobs[plant.relatives[row]]
        child.ready = max(child.ready, floor.jobs[number].ready)
        child.parents_left -= 1
        if child.parents_left == 0:
            _enqueue(plant, floor, child)


@kernel
def dispatch(plant: Plant, floor: Floor, rule: Rule, random: np.ndarray, options: np.ndarray) -> None:
    """Fill `options` in the order in which they are taken. Pins are not looked at."""
    for number in range(len(floor.jobs)):
        job = floor.jobs[number]
        if job.step == job.end_step:
            _release_children(plant, floor, as_index(number))
        elif plant.jobs[number].first_parent == plant.jobs[number].first_child:
            _enqueue(plant, floor, job)
    taken = 0
    while taken < len(options):
        machine = as_index(0)
        for other in range(len(floor.queues)):
            if floor.queues[other].soonest < floor.queues[machine].soonest:
                machine = as_index(other)
        queue, calendar = floor.queues[machine], plant.machines[machine].calendar
        now = _first_begin(plant, floor, machine)
        soonest = NEVER if now == NEVER else start_at(plant, calendar, now)
        if soonest > queue.soonest:
            queue.soonest = soonest
            continue
        options[taken], begin = _choose(plant, floor, machine, now, rule, random)
        option = plant.options[options[taken]]
        step, taken = plant.steps[option.step], taken + 1
        if machine != no_machine(plant):
            queue.free, queue.family = begin + option.time, step.family
        job = floor.jobs[step.job]
        job.ready = end_at(plant, calendar, begin + option.time) + step.wait
        job.step += 1
        if job.step < job.end_step:
            _enqueue(plant, floor, job)
        else:
            job.step = NONE
            _release_children(plant, floor, step.job)
