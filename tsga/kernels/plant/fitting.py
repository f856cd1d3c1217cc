"""Finding a machine and a place for lifted steps, by an estimate from the timings as they stood."""

import math
from typing import Any

from tsga.kernels.arrays import NONE
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.plant.clock import changeover, end_at, worked_by
from tsga.kernels.plant.editing import drop, guess_timing, is_slot, lift, machine_head, no_machine
from tsga.kernels.plant.leanings import Manner
from tsga.kernels.plant.plan import Plan
from tsga.kernels.plant.tables import Plant
from tsga.kernels.plant.timing import allowed_begin

ALL_STEPS = 2**30
MOST_PLACES_TRIED = 24


@inner
def last_done_by(plant: Plant, plan: Plan, machine: int, worked: int) -> int:
    """The machine's last node that is done by that working time; its head if there is none."""
    number = machine_head(plant, machine)
    if machine == no_machine(plant):
        return number
    mark = min(plan.landmarks.shape[1] - 1, int((worked - plan.timings[number].done) / plan.strides[machine]))
    while mark >= 0 and plan.nodes[plan.landmarks[machine, mark]].machine != machine:
        mark -= 1
    if mark >= 0:
        number = plan.landmarks[machine, mark]
    walked = 0
    while is_slot(plant, number) and plan.timings[number].done > worked:
        number, walked = plan.nodes[number].previous, walked + 1
    while is_slot(plant, plan.nodes[number].next) and plan.timings[plan.nodes[number].next].done <= worked:
        number, walked = plan.nodes[number].next, walked + 1
    plan.tally[0].effort += 15 + walked
    return number


@inner
def _best_place(
    plant: Plant, plan: Plan, node: Any, option: Any, ready: int, manner: Manner, to_beat: float
) -> tuple[float, int, int]:
    """The least cost on the option's machine, the node to follow, and when the step is then done."""
    machine = plant.machines[option.machine]
    worked = worked_by(plant, machine.calendar, ready)
    previous = last_done_by(plant, plan, option.machine, worked)
    best, best_previous, best_done = to_beat, as_index(NONE), 0
    for _ in range(MOST_PLACES_TRIED):
        before = plan.nodes[previous]
        gap = changeover(plant, machine, before.family, node.family)
        begin = max(worked, plan.timings[previous].done + gap)
        done = allowed_begin(plant, node, machine.calendar, begin, option.time) + option.time
        cost = float(end_at(plant, machine.calendar, done) - ready)
        plan.tally[0].effort += 8
        if cost >= best:
            break
        thrift = manner.thrift * (1 + machine.toll)
        cost += thrift * (option.time + gap)
        if is_slot(plant, before.next) or machine.overdue:
            family, latest = machine.next_family, machine.deadline
            if is_slot(plant, before.next):
                family, latest = plan.nodes[before.next].family, plan.pressures[before.next].latest
            gap_after = changeover(plant, machine, node.family, family)
            cost += thrift * (gap_after - changeover(plant, machine, before.family, family))
            cost += manner.caution * max(0, done + gap_after - latest)
        if cost < best:
            best, best_previous, best_done = cost, previous, done
        previous = before.next
        if not is_slot(plant, previous):
            break
    return best, best_previous, best_done


@routine
def fit(plant: Plant, plan: Plan, number: int, count: int, ready: int, manner: Manner, shunned: int) -> None:
    """Drop so many lifted steps of a job, from this one on. The first takes any option but `shunned`."""
    while count and is_slot(plant, number):
        node = plan.nodes[number]
        step = plant.steps[node.step]
        ready = max(ready, plan.timings[node.job_previous].over)
        least, chosen, previous, done = math.inf, as_index(NONE), as_index(NONE), 0
        options = as_int(step.end_option - step.first_option)
        turn = below(plan.random, options) if options > manner.most_options else 0
        for _ in range(min(options, manner.most_options)):
            row, turn = as_index(step.first_option + turn), turn + 1 if turn + 1 < options else 0
            if row != shunned or options == 1:
                noise = manner.noise * uniform(plan.random)
                cost, after, ending = _best_place(
                    plant, plan, node, plant.options[row], ready, manner, least - noise
                )
                if after != NONE:
                    least, chosen, previous, done = cost + noise, as_index(row), after, ending
        drop(plant, plan, number, chosen, previous)
        over = end_at(plant, node.calendar, done) + node.wait
        guess_timing(plant, plan, number, done, over)
        number, count = node.job_next, count - 1


@routine
def lift_steps(plant: Plant, plan: Plan, number: int, count: int) -> None:
    """Lift so many steps of a job, from this one on."""
    while count and is_slot(plant, number):
        lift(plant, plan, number)
        number, count = plan.nodes[number].job_next, count - 1
