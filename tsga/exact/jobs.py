"""The rules of a job: one route, its steps in order and one at a time, its release and its parts."""

from itertools import pairwise
from typing import NamedTuple

from tsga.exact.clocks import Clocks
from tsga.exact.frame import Expression, Frame
from tsga.exact.steps import Step, add_step, keep_pin
from tsga.shop.model import Job, Shop
from tsga.shop.remaining import JobLeft, jobs_left


class Jobs(NamedTuple):
    steps: list[Step]  # of every route, but for those that have begun
    completions: list[Expression]  # in the order of the jobs; each is no sooner than the real one


def add_jobs(frame: Frame, clocks: Clocks, shop: Shop) -> Jobs:
    lefts = jobs_left(shop)
    completions = {
        job.name: frame.grains(left.ready) if _is_finished(left) else frame.new_time()
        for job, left in zip(shop.jobs, lefts, strict=True)
    }
    steps = []
    for job, left in zip(shop.jobs, lefts, strict=True):
        if not _is_finished(left):
            parts = [] if left.begun else [completions[name] for name in job.after]
            steps += _add_job(
                frame, clocks, job, left, [frame.grains(left.ready), *parts], completions[job.name]
            )
    return Jobs(steps, list(completions.values()))


def _is_finished(left: JobLeft) -> bool:
    return len(left.begun) == len(left.routes[0].operations)


def _add_job(
    frame: Frame,
    clocks: Clocks,
    job: Job,
    left: JobLeft,
    awaited: list[Expression],
    completion: Expression,
) -> list[Step]:
    steps: list[Step] = []
    for route, taken in zip(left.routes, frame.new_choice(len(left.routes), True), strict=True):
        places = [place for place in range(len(route.operations)) if place not in left.begun]
        by_place = {place: add_step(frame, clocks, job, route, place, taken) for place in places}
        _follow_needs(frame, by_place, awaited, completion)
        if not all(before in route.needs_of(place) for before, place in pairwise(places)):
            _one_at_a_time(frame, list(by_place.values()), awaited, completion)
        for place, pin in left.pinned.items():
            keep_pin(frame, by_place[place], pin)
        steps += by_place.values()
    return steps


def _follow_needs(
    frame: Frame, by_place: dict[int, Step], awaited: list[Expression], completion: Expression
) -> None:
    last = dict(by_place)
    for place, step in by_place.items():
        needed = [by_place[need] for need in step.route.needs_of(place) if need in by_place]
        for moment in [before.over for before in needed] or awaited:
            frame.require(step.start >= moment, step.taken)
        for before in needed:
            _follow_by_the_same_clock(frame, before, step)
            last.pop(before.place, None)
    for step in last.values():
        frame.require(completion >= step.over, step.taken)


def _follow_by_the_same_clock(frame: Frame, before: Step, step: Step) -> None:
    """Redundant, but the solver sees it before it knows in which shifts the two steps lie."""
    clocks = {use.clock for use in (*before.uses, *step.uses)}
    if len(clocks) == 1 and None not in clocks:
        least = frame.grains(before.operation.least_ticks)
        frame.require(step.uses[0].start >= before.uses[0].start + least, step.taken)


def _one_at_a_time(
    frame: Frame, steps: list[Step], awaited: list[Expression], completion: Expression
) -> None:
    """Where `needs` leave the order open. A step's wait holds the job too."""
    leasts = [frame.grains(step.operation.least_ticks + step.operation.wait) for step in steps]
    intervals = []
    for step, least in zip(steps, leasts, strict=True):
        length = frame.model.new_int_var(least, frame.grains(frame.horizon.end), "")
        intervals.append(frame.model.new_optional_interval_var(step.start, length, step.over, step.taken, ""))
    frame.model.add_no_overlap(intervals)
    for moment in awaited:
        frame.require(completion >= moment + sum(leasts), steps[0].taken)
