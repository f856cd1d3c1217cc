"""The work that history leaves to be planned. With no history, that is all of it."""

from collections import defaultdict
from typing import NamedTuple

from tsga.shop.model import Job, Option, Route, Shop
from tsga.shop.plant import FIRST
from tsga.shop.situation import Placement
from tsga.shop.staffing.transfers import lead_of
from tsga.shop.staffing.ways import Way, ways_of


class JobLeft(NamedTuple):
    routes: tuple[Route, ...]  # that it may still take
    begun: dict[int, Placement]  # by place: the steps that are done or running
    pinned: dict[int, Placement]
    # No other step starts sooner. If there is none, it is the job's completion.
    # A job that has begun is past its release, and no longer waits for the jobs in `after`.
    ready: int
    awaited: int  # when its last pieces are over. After a transfer that is later


class MachineLeft(NamedTuple):
    free: int = 0  # when its last step so far ends, and a changeover may begin
    family: str = FIRST


def jobs_left(shop: Shop) -> list[JobLeft]:
    """In the order of the jobs."""
    situation = shop.situation
    begun, pinned = _by_job((*situation.done, *situation.running)), _by_job(situation.pinned)
    return [_job_left(shop, job, begun[job.name], pinned[job.name]) for job in shop.jobs]


def machines_left(shop: Shop) -> dict[str, MachineLeft]:
    jobs = {job.name: job for job in shop.jobs}
    machines = dict.fromkeys(shop.machines, MachineLeft())
    for step in sorted((*shop.situation.done, *shop.situation.running), key=lambda step: step.end):
        if shop.takes_up(Option(step.machine, step.end - step.start)):
            job = jobs[step.job]
            operation = job.route_named(step.route).operations[step.place]
            machines[step.machine] = MachineLeft(step.end, job.family_of(operation))
    return machines


def helpers_left(shop: Shop) -> dict[str, int]:
    """By operator and tool: until when history holds it."""
    jobs, held = {job.name: job for job in shop.jobs}, dict[str, int]()
    for step in (*shop.situation.done, *shop.situation.running) if shop.is_staffed else ():
        way = _way_of(shop, jobs[step.job], step)
        released = way.released(step.start, step.end) if way else step.end
        for name, until in ((step.operator, released), (step.tool, step.end)):
            if name is not None:
                held[name] = max(until, held.get(name, 0))
    return held


def _way_of(shop: Shop, job: Job, step: Placement) -> Way | None:
    return ways_of(shop).for_booking(job, job.route_named(step.route).operations[step.place], step)


def _by_job(steps: tuple[Placement, ...]) -> defaultdict[str, dict[int, Placement]]:
    by_job: defaultdict[str, dict[int, Placement]] = defaultdict(dict)
    for step in steps:
        by_job[step.job][step.place] = step
    return by_job


def _job_left(shop: Shop, job: Job, begun: dict[int, Placement], pinned: dict[int, Placement]) -> JobLeft:
    held, now = {step.route for step in (*begun.values(), *pinned.values())}, max(0, shop.situation.now)
    routes = tuple(route for route in job.routes if route.name in held) if held else job.routes
    if not begun:
        return JobLeft(routes, begun, pinned, max(now, job.release), max(now, job.release))
    steps = routes[0].operations
    # Only the last wait counts: the job has been seen to move on from the others.
    end, wait, last = max((step.end, steps[place].wait, place) for place, step in begun.items())
    if len(begun) == len(steps):
        return JobLeft(routes, begun, pinned, end + wait, end + wait)
    passed = end
    if steps[last].transfer and last == max(begun) and (way := _way_of(shop, job, begun[last])):
        passed = min(end, way.after(begun[last].start, lead_of(job, steps[last], way.row)))
    return JobLeft(routes, begun, pinned, max(now, passed + wait), max(now, end + wait))
