"""Moves that lift some steps of a job, or all of them, and fit them in again."""

import math

from tsga.kernels.arrays import NONE
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.plant.editing import is_slot, job_head, join, last_of, set_route
from tsga.kernels.plant.fitting import ALL_STEPS, fit, lift_steps
from tsga.kernels.plant.leanings import Leanings, draw_manner, few, happens
from tsga.kernels.plant.machine_moves import steps_back
from tsga.kernels.plant.ordering import end_of
from tsga.kernels.plant.plan import Plan
from tsga.kernels.plant.tables import Plant


@inner
def transfer(plant: Plant, plan: Plan, number: int, leanings: Leanings) -> None:
    """The step takes another machine. A step that it finds there may make way in turn."""
    manner = draw_manner(plan, leanings)
    for _ in range(1 + happens(plan, leanings.make_way)):
        node, count = plan.nodes[number], few(plan, leanings.more_transferred)
        lift_steps(plant, plan, number, count)
        fit(plant, plan, number, count, as_int(0), manner, node.option)
        number = node.next if happens(plan, 0.6) else node.previous
        if not is_slot(plant, number):
            return


@routine
def _lift_job(plant: Plant, plan: Plan, job_number: int, reroute: float) -> int:
    """Lift all its steps, and perhaps give it another route. Gives its first step."""
    job, head = plant.jobs[job_number], plan.nodes[job_head(plant, job_number)]
    route = as_index(job.first_route + below(plan.random, as_int(job.end_route - job.first_route)))
    if route != head.option and plant.routes[route].is_allowed and happens(plan, reroute):
        set_route(plant, plan, job_number, route)
    else:
        lift_steps(plant, plan, head.job_next, as_int(ALL_STEPS))
    return head.job_next


@inner
def _about_start(plan: Plan, number: int) -> int:
    return end_of(plan, number) - plan.nodes[number].time


@inner
def _start_of_job(plant: Plant, plan: Plan, job: int) -> int:
    return _about_start(plan, plan.nodes[job_head(plant, job)].job_next)


@inner
def _slack(plant: Plant, plan: Plan, job_number: int) -> int:
    """How much later the job could be complete at no cost. Below 0 if it is late."""
    job, over = plant.jobs[job_number], plan.timings[last_of(plant, plan, job_number)].over
    latest = min(job.due, job.deadline) if job.overdue else job.due
    for row in range(job.first_child, job.end_child):
        latest = min(latest, plan.pressures[job_head(plant, plant.relatives[row])].latest_start)
    return min(latest - over, over)  # it may have no due date


@inner
def _draw_shift(plant: Plant, plan: Plan, job: int, leanings: Leanings) -> int:
    if leanings.towards_due and happens(plan, leanings.towards_due):
        return int(_slack(plant, plan, job) * uniform(plan.random))
    shift = -int(leanings.unit * leanings.shift * math.log(1 - uniform(plan.random)))
    return shift if happens(plan, 0.5) else -shift


@inner
def move_job(plant: Plant, plan: Plan, number: int, leanings: Leanings) -> None:
    """The job is fitted in again, whole or from this step on, and sooner or later than it was."""
    job = plan.nodes[number].job
    shift = _draw_shift(plant, plan, job, leanings)
    if happens(plan, leanings.whole_job):
        ready = _start_of_job(plant, plan, job) + shift if happens(plan, leanings.shifted) else 0
        number = _lift_job(plant, plan, job, leanings.reroute)
    else:
        ready = _about_start(plan, number) + shift
        lift_steps(plant, plan, number, as_int(ALL_STEPS))
    fit(plant, plan, number, as_int(ALL_STEPS), ready, draw_manner(plan, leanings), as_index(NONE))


@inner
def swap_jobs(plant: Plant, plan: Plan, number: int, leanings: Leanings) -> None:
    """The job, and one that is ahead of it on this machine, are fitted in again the other way round."""
    job = plan.nodes[number].job
    rival = plan.nodes[steps_back(plant, plan, number, few(plan, leanings.more_rivals))].job
    if rival == job:
        return
    starts = _start_of_job(plant, plan, job), _start_of_job(plant, plan, rival)
    first = _lift_job(plant, plan, job, leanings.reroute_rival)
    rival_first = _lift_job(plant, plan, rival, leanings.reroute_rival)
    manner, rival_ready = draw_manner(plan, leanings), max(starts) if happens(plan, 0.5) else 0
    fit(plant, plan, first, as_int(ALL_STEPS), min(starts), manner, as_index(NONE))
    fit(plant, plan, rival_first, as_int(ALL_STEPS), rival_ready, manner, as_index(NONE))


@inner
def _needs(plant: Plant, plan: Plan, number: int, other: int) -> bool:
    step, found = plant.steps[plan.nodes[number].step], False
    for row in range(step.first_need, step.end_need):
        found |= plant.needs[row] == other
    return found


@inner
def resequence(plant: Plant, plan: Plan, number: int, leanings: Leanings) -> None:
    """The step moves within its job, as far as the job's needs allow."""
    node, is_forwards = plan.nodes[number], happens(plan, 0.5)
    first, passed = node.job_next if is_forwards else number, 0
    for _ in range(few(plan, 0.7)):
        earlier, later = (number, node.job_next) if is_forwards else (node.job_previous, number)
        if not (is_slot(plant, earlier) and is_slot(plant, later)) or _needs(plant, plan, later, earlier):
            break
        chain = plan.nodes[earlier].job_previous, later, earlier, plan.nodes[later].job_next
        for link in range(3):
            join(plant, plan, chain[link], chain[link + 1])
        passed += 1
    if passed:
        lift_steps(plant, plan, first, passed + 1)
        fit(plant, plan, first, passed + 1, as_int(0), draw_manner(plan, leanings), as_index(NONE))
