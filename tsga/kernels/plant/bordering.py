"""What zones need to know of the whole: by when each step must be handed on, and what it is worth sooner."""

import math
from typing import Any, NamedTuple

import numpy as np

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, as_int, inner, kernel
from tsga.kernels.plant.clock import end_at, start_at, unbroken_from, worked_by
from tsga.kernels.plant.costs import job_charge
from tsga.kernels.plant.editing import is_slot, job_head, last_of, machine_head
from tsga.kernels.plant.ordering import end_of
from tsga.kernels.plant.plan import Plan, Prices
from tsga.kernels.plant.pressure import FAR, survey
from tsga.kernels.plant.tables import INDEX, TICKS, Plant, record_type

# By node. The times make a schedule that costs no more than the plan, with the slack shared out.
BORDER = record_type(
    begin=TICKS,  # in working time
    start=TICKS,
    over=TICKS,
    job_haste=np.float64,  # what a tick's gain is worth to what follows it in its job
    machine_haste=np.float64,  # and on its machine
)
HANDOVER = record_type(worked=TICKS, family=INDEX, haste=np.float64)  # of a machine, between two zones


class Sharing(NamedTuple):
    earlier_share: float  # of the slack at a border: what the earlier side gets
    most_slack: int
    blur: float  # two predecessors that are this near to a tie share a step's price
    reach: int  # a job's price is its cost's slope over so many ticks on either side


@inner
def _latest_over(plant: Plant, plan: Plan, borders: np.ndarray, node: Any) -> int:
    if is_slot(plant, node.job_next):
        return borders[node.job_next].start
    job, latest = plant.jobs[node.job], FAR
    for row in range(job.first_child, job.end_child):
        latest = min(latest, borders[job_head(plant, plant.relatives[row])].start)
    return latest


@inner
def _share_slack(plant: Plant, plan: Plan, borders: np.ndarray, node: Any, sharing: Sharing) -> None:
    border, earliest = borders[node.number], plan.timings[node.number].done - node.time
    slack = min(sharing.most_slack, plan.pressures[node.number].latest - earliest)
    begin = earliest + int(sharing.earlier_share * slack)
    begin = min(
        begin,
        worked_by(plant, node.calendar, _latest_over(plant, plan, borders, node) - node.wait) - node.time,
    )
    if is_slot(plant, node.next):
        begin = min(begin, borders[node.next].begin - plan.nodes[node.next].gap - node.time)
    is_unbroken = plant.steps[node.step].is_unbroken
    if begin < earliest or (is_unbroken and unbroken_from(plant, node.calendar, begin, node.time) > begin):
        begin = earliest
    border.begin, border.start = begin, start_at(plant, node.calendar, begin)
    border.over = end_at(plant, node.calendar, begin + node.time) + node.wait


@inner
def _pass_price_back(
    plant: Plant, plan: Plan, borders: np.ndarray, prices: Prices, node: Any, sharing: Sharing
) -> None:
    border = borders[node.number]
    price = border.job_haste + border.machine_haste
    if not is_slot(plant, node.job_next):
        job, over = plant.jobs[node.job], plan.timings[node.number].over
        rise = job_charge(job, prices, over + sharing.reach) - job_charge(job, prices, over - sharing.reach)
        price += rise / (2 * sharing.reach)
    ready = worked_by(plant, node.calendar, plan.timings[node.job_previous].over)
    queued = (plan.timings[node.previous].done + node.gap - ready) / sharing.blur
    by_machine = price / (1 + math.exp(min(50.0, -queued)))
    borders[node.previous].machine_haste += by_machine
    borders[node.job_previous].job_haste += price - by_machine


@inner
def _pass_price_to_parents(plant: Plant, plan: Plan, borders: np.ndarray, head: int) -> None:
    node, border = plan.nodes[head], borders[head]
    job = plant.jobs[node.job]
    border.start = borders[node.job_next].start
    for row in range(job.first_parent, job.first_child):
        last = last_of(plant, plan, plant.relatives[row])
        if plan.timings[last].over == plan.timings[head].over:
            borders[last].job_haste += border.job_haste


@kernel
def find_borders(plant: Plant, plan: Plan, prices: Prices, sharing: Sharing, borders: np.ndarray) -> None:
    """For a plan that is loaded. `borders` comes in as zeros."""
    survey(plant, plan, prices, as_int(0), as_int(FAR))
    for place in range(len(plan.order) - 1, 0, -1):
        number = plan.order[as_index(place)]
        node = plan.nodes[number]
        if not is_slot(plant, number):
            _pass_price_to_parents(plant, plan, borders, number)
        elif node.step != NONE:
            _share_slack(plant, plan, borders, node, sharing)
            _pass_price_back(plant, plan, borders, prices, node, sharing)


@kernel
def hand_machines_over(
    plant: Plant, plan: Plan, borders: np.ndarray, places: np.ndarray, handovers: np.ndarray
) -> None:
    """By machine and border. A border lies before its place in the order; a machine is set up across it."""
    for row, machine in enumerate(plant.machines):
        number = machine_head(plant, as_index(row))
        for column, place in enumerate(places):
            while 0 < plan.place[plan.nodes[number].next] < place:
                number = plan.nodes[number].next
            node, handover = plan.nodes[number], handovers[row, column]
            following = plan.nodes[node.next]
            done = borders[number].begin + node.time if is_slot(plant, number) else machine.free
            moment = end_of(plan, plan.order[place - 1]) if place > 1 else 0
            handover.worked, handover.family = (
                max(done, worked_by(plant, machine.calendar, moment)),
                node.family,
            )
            if place == 1:
                handover.worked = machine.free
            elif is_slot(plant, node.next):
                handover.worked = min(max(handover.worked, done + following.gap), borders[node.next].begin)
                handover.family, handover.haste = following.family, borders[number].machine_haste
