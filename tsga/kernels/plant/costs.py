"""What a plan costs the search, and what it is truly worth."""

from typing import Any

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, as_int, inner
from tsga.kernels.plant.clock import changeover
from tsga.kernels.plant.editing import is_slot, last_of, machine_head, no_machine
from tsga.kernels.plant.plan import Plan, Prices
from tsga.kernels.plant.tables import COUNT, SUM, UNPINNED, UNRANKED, Plant

# How late the pinned steps are; then the cost, changes, makespan, work and completions.
Standing = tuple[float, float, float, float, float, float]
TICKS_PER_LATE_JOB = 1e6


@inner
def handing_on(term: Any, time: int) -> float:
    past = time - term.deadline
    return term.haste * past + term.overdue * max(0, past)


@inner
def machine_charge(plant: Plant, machine: Any, family: int, done: int) -> float:
    """For its last step, of that family."""
    if not machine.overdue:
        return 0.0
    return handing_on(machine, done + changeover(plant, machine, family, machine.next_family))


@inner
def job_charge(job: Any, prices: Prices, completion: int) -> float:
    charge = prices.completion * completion + prices.overrun * max(0, completion - prices.horizon)
    charge += handing_on(job, completion)
    late = completion - job.due - prices.allowance
    if late > 0:
        charge += job.weight * late * (prices.lateness + prices.square * late)
        if prices.late_job:
            charge += job.weight * prices.late_job * (0.5 + 0.5 * late / (late + prices.softness))
    return charge


@inner
def past_pin(plant: Plant, node: Any, done: int) -> int:
    pin = plant.steps[node.step].pin
    return 0 if pin == UNPINNED else done - node.time - pin


@inner
def steps_kept(plant: Plant, plan: Plan, machine: int) -> int:
    """How many of the machine's steps were on it in the earlier schedule, after the same others of them."""
    if machine == no_machine(plant):
        return 0
    # The stack holds the ranks that top all before them, and that none since has undercut.
    number, highest, kept = plan.nodes[machine_head(plant, machine)].next, UNRANKED, 0
    while is_slot(plant, number):
        rank = as_int(plant.options[plan.nodes[number].option].rank)
        if rank > highest:
            plan.stack[kept], highest = rank, rank
            kept += 1
        elif rank != UNRANKED:
            while kept and plan.stack[kept - 1] > rank:
                kept -= 1
        number = plan.nodes[number].next
        plan.tally[0].effort += 2
    return kept


@inner
def is_kept_off_machines(plant: Plant, node: Any) -> bool:
    return node.machine == no_machine(plant) and plant.options[node.option].rank != UNRANKED


@inner
def value_with(plant: Plant, value: float, job: Any, completion: int) -> float:
    """The objective, with one more job."""
    late = max(0, completion - job.due)
    if plant.objective == SUM:
        return value + job.weight * late
    if plant.objective == COUNT:
        return value + job.weight * TICKS_PER_LATE_JOB * (late > 0)
    return max(value, late)


@inner
def value_and_ends(plant: Plant, plan: Plan) -> tuple[float, float, float]:
    """The objective, the makespan and the sum of the completions."""
    value = makespan = completions = 0.0
    for number in range(len(plant.jobs)):
        job = plant.jobs[number]
        completion = plan.timings[last_of(plant, plan, as_index(number))].over
        makespan, completions = max(makespan, completion), completions + completion
        value = value_with(plant, value, job, completion)
    plan.tally[0].effort += len(plant.jobs)
    return value, makespan, completions


@inner
def changes(plant: Plant, plan: Plan) -> int:
    changed = plant.earlier_steps
    if changed:
        for machine in range(len(plant.machines)):
            changed -= steps_kept(plant, plan, as_index(machine))
        for node in plan.nodes[: plant.first_job_node]:
            changed -= is_kept_off_machines(plant, node)
    return changed


@inner
def standing(plant: Plant, plan: Plan) -> Standing:
    pins_late = work = 0.0
    for number in range(NONE + 1, plant.first_job_node):
        node = plan.nodes[number]
        work += node.time * (node.machine != no_machine(plant))
        if node.is_special:
            pins_late += past_pin(plant, node, plan.timings[number].done)
    plan.tally[0].effort += plant.first_job_node
    value, makespan, completions = value_and_ends(plant, plan)
    changed = changes(plant, plan)
    return pins_late, value + plant.change_cost * changed, float(changed), makespan, work, completions
