"""Where the cost comes from, and where there is room. Moves are chosen by it, so it may be a little stale."""

from typing import Any

from tsga.kernels.arrays import NEVER, NONE
from tsga.kernels.chance import uniform
from tsga.kernels.compiled import as_index, inner, routine
from tsga.kernels.plant.clock import changeover, start_at, worked_by
from tsga.kernels.plant.costs import job_charge, past_pin
from tsga.kernels.plant.editing import is_slot, job_head, last_of, machine_head
from tsga.kernels.plant.ordering import end_of, put_in_order
from tsga.kernels.plant.plan import Plan, Prices
from tsga.kernels.plant.tables import UNPINNED, Plant

FAR = NEVER // 4


@inner
def is_blocked(plant: Plant, plan: Plan, node: Any) -> bool:
    """Whether the step would start sooner but for the one before it on its machine."""
    ready = worked_by(plant, node.calendar, plan.timings[node.job_previous].over)
    return is_slot(plant, node.previous) and plan.timings[node.previous].done + node.gap > ready


@inner
def _latest_completion(
    plant: Plant, plan: Plan, prices: Prices, job: Any, completion: int
) -> tuple[int, float]:
    """And the pain of a tick past it."""
    latest = min(job.due + prices.allowance, prices.horizon if prices.overrun else FAR, FAR)
    latest = max(min(latest, job.deadline) if job.overdue else latest, completion)
    step = 1 + int(prices.softness)
    pain = (job_charge(job, prices, latest + step) - job_charge(job, prices, latest)) / step
    for row in range(job.first_child, job.end_child):
        child = plan.pressures[job_head(plant, plant.relatives[row])]
        if child.latest_start < latest:
            latest, pain = child.latest_start, child.pain
    return latest, pain


@inner
def _press_parents(plant: Plant, plan: Plan, head: int) -> None:
    node, pressure = plan.nodes[head], plan.pressures[head]
    pressure.latest_start, pressure.pain = (
        plan.pressures[node.job_next].latest_start,
        plan.pressures[node.job_next].pain,
    )
    job = plant.jobs[node.job]
    for row in range(job.first_parent, job.first_child):
        last = last_of(plant, plan, plant.relatives[row])
        if plan.timings[last].over == plan.timings[head].over:
            plan.pressures[last].price += pressure.price


@inner
def _find_room(plant: Plant, plan: Plan, node: Any, latest_over: int, pain: float) -> None:
    done, machine = worked_by(plant, node.calendar, latest_over - node.wait), plant.machines[node.machine]
    by_machine, machine_pain = done, machine.overdue
    if is_slot(plant, node.next):
        by_machine = plan.pressures[node.next].latest - plan.nodes[node.next].gap
        machine_pain = plan.pressures[node.next].pain
    elif machine.overdue:
        by_machine = machine.deadline - changeover(plant, machine, node.family, machine.next_family)
    if by_machine < done:
        done, pain = by_machine, machine_pain
    if node.is_special and plant.steps[node.step].pin != UNPINNED:
        done = plan.timings[node.number].done
    pressure = plan.pressures[node.number]
    pressure.latest, pressure.pain = max(done, plan.timings[node.number].done) - node.time, pain
    pressure.latest_start = start_at(plant, node.calendar, pressure.latest)


@inner
def _set_landmarks(plant: Plant, plan: Plan) -> None:
    count = plan.landmarks.shape[1]
    for row in range(len(plant.machines)):
        number = machine_head(plant, as_index(row))
        free = plan.timings[number].done
        stride = plan.strides[row] = 1 + (plan.timings[plan.nodes[number].previous].done - free) // count
        for mark in range(count):
            following = plan.nodes[number].next
            while (
                is_slot(plant, following)
                and plan.timings[following].done <= free + mark * stride + stride // 2
            ):
                number, following = following, plan.nodes[following].next
            plan.landmarks[row, mark] = number


@routine
def survey(plant: Plant, plan: Plan, prices: Prices, since: int, until: int) -> None:
    """Work back from the jobs' ends. Only steps that end between the two moments are listed for moves."""
    put_in_order(plant, plan)
    _set_landmarks(plant, plan)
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
            following = plan.pressures[node.job_next]
            _find_room(plant, plan, node, following.latest_start, following.pain)
        else:
            job, step = plant.jobs[node.job], 1 + int(prices.softness / 100)
            latest, pain = _latest_completion(plant, plan, prices, job, timing.over)
            _find_room(plant, plan, node, latest, pain)
            gain = job_charge(job, prices, timing.over) - job_charge(job, prices, timing.over - step)
            pressure.price += gain / step
        if not is_slot(plant, node.next):
            pressure.price += plant.machines[node.machine].haste
        if node.is_special and past_pin(plant, node, timing.done):
            pressure.price += prices.pin
        waits = pressure.price > 0 and is_blocked(plant, plan, node)
        plan.pressures[node.previous if waits else node.job_previous].price += pressure.price
        if since <= end_of(plan, number) <= until:
            plan.listed[tally.listed] = plan.pressed[tally.pressed] = plan.blocked[tally.blocked] = number
            tally.listed += 1
            is_notable = pressure.price > (prices.notable * uniform(plan.random) if prices.notable else 0.0)
            tally.pressed += is_notable
            tally.blocked += is_notable and waits
    tally.effort += (7 if len(plant.calendars) == 1 else 14) * len(plan.order)
