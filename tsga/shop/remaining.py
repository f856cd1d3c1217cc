"""The work that history leaves to be planned. With no history, that is all of it."""

from collections import defaultdict
from typing import NamedTuple

from tsga.shop.model import Job, Option, Route, Shop
from tsga.shop.plant import FIRST
from tsga.shop.situation import Placement


class JobLeft(NamedTuple):
    routes: tuple[Route, ...]  # that it may still take
    begun: dict[int, Placement]  # by place: the steps that are done or running
    pinned: dict[int, Placement]
    # No other step starts sooner. If there is none, it is the job's completion.
    # A job that has begun is past its release, and no longer waits for the jobs in `after`.
    ready: int


class MachineLeft(NamedTuple):
    free: int = 0  # when its last step so far ends, and a changeover may begin
    family: str = FIRST


def jobs_left(shop: Shop) -> list[JobLeft]:
    """In the order of the jobs."""
    situation = shop.situation
    begun, pinned = _by_job((*situation.done, *situation.running)), _by_job(situation.pinned)
    return [_job_left(job, begun[job.name], pinned[job.name], situation.now) for job in shop.jobs]


def machines_left(shop: Shop) -> dict[str, MachineLeft]:
    jobs = {job.name: job for job in shop.jobs}
    machines = dict.fromkeys(shop.machines, MachineLeft())
    for step in sorted((*shop.situation.done, *shop.situation.running), key=lambda step: step.end):
        if shop.queues_for(Option(step.machine, step.end - step.start)):
            job = jobs[step.job]
            operation = job.route_named(step.route).operations[step.place]
            machines[step.machine] = MachineLeft(step.end, job.family_of(operation))
    return machines


def _by_job(steps: tuple[Placement, ...]) -> defaultdict[str, dict[int, Placement]]:
    by_job: defaultdict[str, dict[int, Placement]] = defaultdict(dict)
    for step in steps:
        by_job[step.job][step.place] = step
    return by_job


def _job_left(job: Job, begun: dict[int, Placement], pinned: dict[int, Placement], now: int) -> JobLeft:
    held = {step.route for step in (*begun.values(), *pinned.values())}
    routes = tuple(route for route in job.routes if route.name in held) if held else job.routes
    if not begun:
        return JobLeft(routes, begun, pinned, max(0, now, job.release))
    steps = routes[0].operations
    # Only the last wait counts: the job has been seen to move on from the others.
    ready = sum(max((step.end, steps[place].wait) for place, step in begun.items()))
    return JobLeft(routes, begun, pinned, ready if len(begun) == len(steps) else max(0, now, ready))
