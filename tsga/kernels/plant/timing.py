"""Exact timing of what a move has changed, and of nothing else."""

import math
from typing import Any

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import inner, routine
from tsga.kernels.plant.agenda import call_for, has_first_goers, take_next
from tsga.kernels.plant.clock import changeover, end_at, unbroken_from, worked_by
from tsga.kernels.plant.costs import is_kept_off_machines, job_charge, machine_charge, past_pin, steps_kept
from tsga.kernels.plant.editing import is_slot, job_head, last_of, no_machine, set_timing
from tsga.kernels.plant.plan import TIMINGS_A_NODE, Plan, Prices
from tsga.kernels.plant.tables import ALWAYS_OPEN, Plant

# A move is given up unfinished if it looks too dear even with its foreseen harm and gain scaled by these.
TRUST, HOPE = 0.7, 2.0
MOST_NODES_TIMED_OUT = 60  # in so small a plant, each move upsets the survey that foresight goes by


@inner
def allowed_begin(plant: Plant, node: Any, calendar: int, begin: int, time: int) -> int:
    """The first working time from `begin` on that the step's pin and its need of one stretch allow."""
    if node.is_special:
        step = plant.steps[node.step]
        begin = max(begin, step.pin)
        if step.is_unbroken:
            begin = unbroken_from(plant, calendar, begin, time)
    return begin


@inner
def earliest_times(plant: Plant, plan: Plan, node: Any) -> tuple[int, int]:
    """When the step can be done and over, by its predecessors' timings."""
    ready = worked_by(plant, node.calendar, plan.timings[node.job_previous].over)
    begin = max(ready, plan.timings[node.previous].done + node.gap)
    done = allowed_begin(plant, node, node.calendar, begin, node.time) + node.time
    return done, end_at(plant, node.calendar, done) + node.wait


@inner
def update_gap(plant: Plant, plan: Plan, node: Any) -> None:
    node.gap = changeover(plant, plant.machines[node.machine], plan.nodes[node.previous].family, node.family)


@inner
def _job_ready(plant: Plant, plan: Plan, job: Any) -> int:
    ready = job.ready
    for row in range(job.first_parent, job.first_child):
        ready = max(ready, plan.timings[last_of(plant, plan, plant.relatives[row])].over)
    return ready


@inner
def _untimed_charge(plant: Plant, prices: Prices, node: Any) -> float:
    if node.machine != no_machine(plant):
        return (prices.work + plant.machines[node.machine].toll) * (node.time + node.gap)
    return -prices.change * is_kept_off_machines(plant, node)


@inner
def _charge_edits(plant: Plant, plan: Plan, prices: Prices) -> float:
    """What the move costs whatever the times."""
    tally, rise = plan.tally[0], 0.0
    for saved in range(tally.saved):
        before = plan.saved_nodes[saved]
        number = before.number
        node = plan.nodes[number]
        if is_slot(plant, number):
            update_gap(plant, plan, node)
            rise += _untimed_charge(plant, prices, node) - _untimed_charge(plant, prices, before)
        elif number >= plant.first_machine_node:
            timing = plan.timings[number]
            charge = -prices.change * steps_kept(plant, plan, node.machine) if prices.change else 0.0
            if node.next == number:
                charge += machine_charge(plant, plant.machines[node.machine], node.family, timing.done)
            rise += charge - timing.charge
            set_timing(plan, number, timing.done, timing.over, charge)
    tally.effort += 10 * tally.saved
    return rise


@inner
def times_of(plant: Plant, plan: Plan, number: int) -> tuple[int, int]:
    """Of a step or a job's head."""
    node = plan.nodes[number]
    if is_slot(plant, number):
        return earliest_times(plant, plan, node)
    return 0, _job_ready(plant, plan, plant.jobs[node.job])


@inner
def _charge(plant: Plant, prices: Prices, node: Any, done: int, over: int) -> float:
    charge = prices.pin * past_pin(plant, node, done) if node.is_special else 0.0
    if not is_slot(plant, node.next):
        charge += machine_charge(plant, plant.machines[node.machine], node.family, done)
    if not is_slot(plant, node.job_next):
        charge += job_charge(plant.jobs[node.job], prices, over)
    return charge


@inner
def time_all(plant: Plant, plan: Plan, prices: Prices) -> None:
    """For a plan that is in order."""
    _charge_edits(plant, plan, prices)
    for number in plan.order[1:]:
        timing = plan.timings[number]
        timing.done, timing.over = times_of(plant, plan, number)
        timing.charge = _charge(plant, prices, plan.nodes[number], timing.done, timing.over)


@inner
def _foreseen(plant: Plant, plan: Plan) -> float:
    """About what the nodes on the agenda will add, by the last survey."""
    tally, gain, harm, worst = plan.tally[0], 0.0, 0.0, 0.0
    for awaiting in plan.agenda[: tally.awaiting]:
        number = awaiting.number
        node, timing, pressure = plan.nodes[number], plan.timings[number], plan.pressures[number]
        done, over = times_of(plant, plan, number)
        delay = done - timing.done if is_slot(plant, number) else over - timing.over
        if delay > 0:
            harm += pressure.price * delay
            worst = max(worst, pressure.pain * (done - max(timing.done, pressure.latest + node.time)))
        else:
            gain -= pressure.price * delay
    tally.effort += 6 * tally.awaiting
    return TRUST * max(harm, worst) - HOPE * gain


@inner
def _is_edited(plan: Plan, number: int) -> bool:
    return plan.nodes[number].saved_in == plan.tally[0].move


@inner
def _call_for(plan: Plan, number: int, edits_first: bool) -> None:
    call_for(plan, number, edits_first and _is_edited(plan, number))


@routine
def settle(plant: Plant, plan: Plan, prices: Prices, limit: float) -> float:
    """Time the move, and give the rise in cost: infinite for a cycle, or if it looks like passing the limit.

    A node is timed again whenever one before it changes, so the agenda need not be in topological order. In
    a cycle that never ends.
    """
    tally, edits_first = plan.tally[0], True
    next_look = 0 if len(plan.order) > MOST_NODES_TIMED_OUT else len(plan.timed_nodes)
    rise = _charge_edits(plant, plan, prices)
    for saved in range(tally.saved):
        if plan.place[plan.saved_nodes[saved].number]:
            call_for(plan, plan.saved_nodes[saved].number, edits_first)
    turns_left = TIMINGS_A_NODE * tally.awaiting
    while tally.awaiting:
        if tally.timed >= next_look and not has_first_goers(plan):
            if rise + _foreseen(plant, plan) > limit:
                return math.inf
            edits_first, next_look = False, 2 * tally.timed
        number = take_next(plan)
        turns_left -= _is_edited(plan, number)
        if turns_left < 0 or tally.timed == len(plan.timed_nodes):
            return math.inf
        node, timing = plan.nodes[number], plan.timings[number]
        done, over = times_of(plant, plan, number)
        tally.effort += 8 if node.calendar == ALWAYS_OPEN else 13
        if done != timing.done and is_slot(plant, node.next):
            _call_for(plan, node.next, edits_first)
        if over != timing.over and not is_slot(plant, node.job_next):
            job = plant.jobs[node.job]
            for row in range(job.first_child, job.end_child):
                _call_for(plan, job_head(plant, plant.relatives[row]), edits_first)
        elif over != timing.over and node.job_next != NONE:
            _call_for(plan, node.job_next, edits_first)
        charge = _charge(plant, prices, node, done, over)
        rise += charge - timing.charge
        set_timing(plan, number, done, over, charge)
    return rise
