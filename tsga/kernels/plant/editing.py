"""The edits that moves are made of. Each is saved, so that `undo` can take all of a move back."""

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, inner
from tsga.kernels.plant.plan import Plan
from tsga.kernels.plant.tables import UNPINNED, Plant


@inner
def begin_move(plan: Plan) -> None:
    tally = plan.tally[0]
    tally.move += 1
    tally.saved = tally.timed = tally.awaiting = 0


@inner
def touch(plan: Plan, number: int) -> None:
    """Call it before changing a node. The node will be timed again."""
    tally = plan.tally[0]
    if plan.nodes[number].saved_in != tally.move:
        plan.saved_nodes[tally.saved] = plan.nodes[number]
        tally.saved += 1
        plan.nodes[number].saved_in = tally.move


@inner
def set_timing(plan: Plan, number: int, done: int, over: int, charge: float) -> None:
    tally, timing = plan.tally[0], plan.timings[number]
    plan.saved_timings[as_index(tally.timed)] = timing
    plan.timed_nodes[as_index(tally.timed)] = number
    tally.timed += 1
    timing.done, timing.over, timing.charge = done, over, charge


@inner
def undo(plan: Plan) -> None:
    tally = plan.tally[0]
    for saved in range(tally.saved):
        plan.nodes[plan.saved_nodes[saved].number] = plan.saved_nodes[saved]
    for timed in range(tally.timed - 1, -1, -1):
        plan.timings[plan.timed_nodes[as_index(timed)]] = plan.saved_timings[as_index(timed)]


@inner
def no_machine(plant: Plant) -> int:
    return as_index(len(plant.machines) - 1)


@inner
def machine_head(plant: Plant, machine: int) -> int:
    return as_index(plant.first_machine_node + machine)


@inner
def job_head(plant: Plant, job: int) -> int:
    return as_index(plant.first_job_node + job)


@inner
def last_of(plant: Plant, plan: Plan, job: int) -> int:
    """The node that completes the job: its head, if it has no step left."""
    return plan.nodes[job_head(plant, job)].job_previous


@inner
def is_slot(plant: Plant, number: int) -> bool:
    return number < plant.first_job_node


@inner
def lift(plant: Plant, plan: Plan, number: int) -> None:
    """Take a node off its machine."""
    touch(plan, number)
    node = plan.nodes[number]
    if node.machine != no_machine(plant):
        touch(plan, node.previous)
        touch(plan, node.next)
        touch(plan, machine_head(plant, node.machine))
        plan.nodes[node.previous].next, plan.nodes[node.next].previous = node.next, node.previous
    node.machine = no_machine(plant)
    node.previous = node.next = machine_head(plant, node.machine)


@inner
def drop(plant: Plant, plan: Plan, number: int, option: int, previous: int) -> None:
    """Put a lifted node on the option's machine, after `previous`."""
    node, chosen = plan.nodes[number], plant.options[option]
    node.option, node.time, node.machine = option, chosen.time, chosen.machine
    node.calendar = plant.machines[chosen.machine].calendar
    if node.machine != no_machine(plant):
        node.previous, node.next = previous, plan.nodes[previous].next
        touch(plan, node.previous)
        touch(plan, node.next)
        touch(plan, machine_head(plant, node.machine))
        plan.nodes[node.previous].next = plan.nodes[node.next].previous = number


@inner
def join(plant: Plant, plan: Plan, earlier: int, later: int) -> None:
    """Make two nodes neighbours in their job."""
    touch(plan, earlier)
    touch(plan, later)
    plan.nodes[earlier].job_next, plan.nodes[later].job_previous = later, earlier
    if not is_slot(plant, later):
        job = plant.jobs[plan.nodes[later].job]
        for row in range(job.first_child, job.end_child):
            touch(plan, job_head(plant, plant.relatives[row]))


@inner
def guess_timing(plant: Plant, plan: Plan, number: int, done: int, over: int) -> None:
    """For the rest of the move to go by. If the guess is right, what follows must still be timed again."""
    join(plant, plan, number, plan.nodes[number].job_next)
    set_timing(plan, number, done, over, plan.timings[number].charge)


@inner
def set_route(plant: Plant, plan: Plan, job_number: int, route_number: int) -> None:
    """Fill the job's slots with the route's steps, lifted and in the route's order."""
    job, route = plant.jobs[job_number], plant.routes[route_number]
    last = head = job_head(plant, job_number)
    for slot in range(job.first_slot, job.end_slot):
        number, row = as_index(slot), route.first_step + slot - job.first_slot
        lift(plant, plan, number)
        node = plan.nodes[number]
        node.step = row if row < route.end_step else NONE
        step = plant.steps[node.step]
        node.wait, node.family = step.wait, step.family
        node.is_special = step.is_unbroken or step.pin != UNPINNED
        node.job_previous = node.job_next = NONE
        drop(plant, plan, number, as_index(NONE), as_index(NONE))
        if node.step != NONE:
            join(plant, plan, last, number)
            last = number
    join(plant, plan, last, head)
    plan.nodes[head].option = route_number
