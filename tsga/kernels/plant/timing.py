"""Exact timing of what a move has changed, and of nothing else."""

import math
from typing import Any

from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.plant.clock import changeover, end_at, unbroken_from, worked_by
from tsga.kernels.plant.costs import is_kept_off_machines, job_charge, past_pin, steps_kept
from tsga.kernels.plant.editing import is_slot, job_head, last_of, no_machine, set_timing
from tsga.kernels.plant.ordering import reorder
from tsga.kernels.plant.plan import Plan, Prices
from tsga.kernels.plant.tables import ALWAYS_OPEN, Plant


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
        return prices.work * (node.time + node.gap)
    return -prices.change * is_kept_off_machines(plant, node)


@inner
def _mark_edits(plant: Plant, plan: Plan, prices: Prices) -> tuple[int, int, float]:
    """The first and last places that the move touched, and what it costs whatever the times."""
    tally, first, last, rise = plan.tally[0], len(plan.order), 0, 0.0
    for saved in range(tally.saved):
        before = plan.saved_nodes[saved]
        number = before.number
        node, place = plan.nodes[number], as_int(plan.place[number])
        if is_slot(plant, number):
            update_gap(plant, plan, node)
            rise += _untimed_charge(plant, prices, node) - _untimed_charge(plant, prices, before)
        elif number >= plant.first_machine_node and prices.change:
            timing = plan.timings[number]
            charge = -prices.change * steps_kept(plant, plan, node.machine)
            rise += charge - timing.charge
            set_timing(plan, number, timing.done, timing.over, charge)
        if place:
            plan.stale_in[place] = tally.move
            first, last = min(first, place), max(last, place)
    tally.effort += 10 * tally.saved
    return first, last, rise


@inner
def _mark(plan: Plan, number: int, move: int) -> int:
    plan.stale_in[plan.place[number]] = move
    return as_int(plan.place[number])


@routine
def settle(plant: Plant, plan: Plan, prices: Prices, limit: float) -> float:
    """Time the move, and give the rise in cost. Once that is sure to pass the limit, the rest is skipped."""
    if not reorder(plant, plan):
        return math.inf
    first, last, rise = _mark_edits(plant, plan, prices)
    tally, place, last_gain = plan.tally[0], first - 1, last
    move, effort = tally.move, 0
    while place < last:
        place += 1
        if plan.stale_in[as_index(place)] != move:
            continue
        if place > last_gain and rise > limit:
            break
        number = plan.order[as_index(place)]
        node, timing = plan.nodes[number], plan.timings[number]
        if is_slot(plant, number):
            done, over = earliest_times(plant, plan, node)
        else:
            done, over = 0, _job_ready(plant, plan, plant.jobs[node.job])
        effort += 4 if node.calendar == ALWAYS_OPEN else 9
        charge = prices.pin * past_pin(plant, node, done) if node.is_special else 0.0
        reached = _mark(plan, node.next, move) if done != timing.done else 0
        if is_slot(plant, node.job_next):
            reached = max(reached, _mark(plan, node.job_next, move) if over != timing.over else 0)
        else:
            job = plant.jobs[node.job]
            charge += job_charge(job, prices, over)
            for row in range(job.first_child, job.end_child):
                reached = max(reached, _mark(plan, job_head(plant, plant.relatives[row]), move))
        last = max(last, reached)
        last_gain = max(last_gain, reached if over < timing.over else 0)
        rise += charge - timing.charge
        set_timing(plan, number, done, over, charge)
    tally.effort += effort + (place - first) // 3
    return rise
