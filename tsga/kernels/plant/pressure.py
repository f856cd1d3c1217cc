"""Where the cost comes from, and where there is room. Moves are chosen by it, so it may be a little stale."""

from typing import Any

from tsga.kernels.arrays import NEVER, NONE
from tsga.kernels.compiled import as_index, inner, routine
from tsga.kernels.plant.clock import start_at, worked_by
from tsga.kernels.plant.costs import job_charge, past_pin
from tsga.kernels.plant.editing import is_slot, job_head, last_of
from tsga.kernels.plant.ordering import end_of, sort_by_time
from tsga.kernels.plant.plan import Plan, Prices
from tsga.kernels.plant.tables import UNPINNED, Plant

FAR = NEVER // 4


@inner
def is_blocked(plant: Plant, plan: Plan, node: Any) -> bool:
    """Whether the step would start sooner but for the one before it on its machine."""
    ready = worked_by(plant, node.calendar, plan.timings[node.job_previous].over)
    return is_slot(plant, node.previous) and plan.timings[node.previous].done + node.gap > ready


@inner
def _latest_completion(plant: Plant, plan: Plan, prices: Prices, job: Any, completion: int) -> int:
    latest = min(job.due + prices.allowance, prices.horizon if prices.overrun else FAR, FAR)
    latest = max(latest, completion)
    for row in range(job.first_child, job.end_child):
        latest = min(latest, plan.pressures[job_head(plant, plant.relatives[row])].latest_start)
    return latest


@inner
def _press_parents(plant: Plant, plan: Plan, head: int) -> None:
    node, pressure = plan.nodes[head], plan.pressures[head]
    pressure.latest_start = plan.pressures[node.job_next].latest_start
    job = plant.jobs[node.job]
    for row in range(job.first_parent, job.first_child):
        last = last_of(plant, plan, plant.relatives[row])
        if plan.timings[last].over == plan.timings[head].over:
            plan.pressures[last].price += pressure.price


@inner
def _find_room(plant: Plant, plan: Plan, node: Any, latest_over: int) -> None:
    done = worked_by(plant, node.calendar, latest_over - node.wait)
    if is_slot(plant, node.next):
        done = min(done, plan.pressures[node.next].latest - plan.nodes[node.next].gap)
    if node.is_special and plant.steps[node.step].pin != UNPINNED:
        done = plan.timings[node.number].done
    pressure = plan.pressures[node.number]
    pressure.latest = done - node.time
    pressure.latest_start = start_at(plant, node.calendar, pressure.latest)


@routine
def survey(plant: Plant, plan: Plan, prices: Prices, since: int, until: int) -> None:
    """Work back from the jobs' ends. Only steps that end between the two moments are listed for moves."""
    sort_by_time(plan)
    tally = plan.tally[0]
    tally.listed = tally.pressed = tally.blocked = 0
    for pressure in plan.pressures:
        pressure.price = 0.0
    for place in range(len(plan.order) - 1, 0, -1):
        number = plan.order[as_index(place)]
        node, timing, pressure = plan.nodes[number], plan.timings[number], plan.pressures[number]
        if not is_slot(plant, number):
            _press_parents(plant, plan, number)
            continue
        if node.step == NONE:
            continue
        if is_slot(plant, node.job_next):
            _find_room(plant, plan, node, plan.pressures[node.job_next].latest_start)
        else:
            job, step = plant.jobs[node.job], 1 + int(prices.softness / 100)
            _find_room(plant, plan, node, _latest_completion(plant, plan, prices, job, timing.over))
            gain = job_charge(job, prices, timing.over) - job_charge(job, prices, timing.over - step)
            pressure.price += gain / step
        if node.is_special and past_pin(plant, node, timing.done):
            pressure.price += prices.pin
        waits = pressure.price > 0 and is_blocked(plant, plan, node)
        plan.pressures[node.previous if waits else node.job_previous].price += pressure.price
        if since <= end_of(plan, number) <= until:
            plan.listed[tally.listed] = plan.pressed[tally.pressed] = plan.blocked[tally.blocked] = number
            tally.listed += 1
            tally.pressed += pressure.price > 0
            tally.blocked += waits
    tally.effort += (5 if len(plant.calendars) == 1 else 12) * len(plan.order)
