"""How soon each job could be complete if it had the machines to itself."""

from collections.abc import Mapping
from graphlib import TopologicalSorter

from tsga.shop.calendars import Calendar, calendars_of
from tsga.shop.model import NO_MACHINE, Operation, Route, Shop
from tsga.shop.remaining import JobLeft, jobs_left


def completions_alone(shop: Shop) -> dict[str, int]:
    """By job, in their order. Each still waits for the jobs in `after`, which are alone too."""
    calendars = calendars_of(shop.plant, (*shop.machines, NO_MACHINE))
    left = {job.name: rest for job, rest in zip(shop.jobs, jobs_left(shop), strict=True)}
    after = {job.name: () if left[job.name].begun else job.after for job in shop.jobs}
    completions = dict.fromkeys(left, 0)
    for name in TopologicalSorter(after).static_order():
        ready = max([left[name].ready, *(completions[other] for other in after[name])])
        completions[name] = min(
            _completion(route, left[name], ready, calendars) for route in left[name].routes
        )
    return completions


def _completion(route: Route, job: JobLeft, ready: int, calendars: Mapping[str, Calendar]) -> int:
    over: dict[int, int] = {}
    for place, step in enumerate(route.operations):
        if place not in job.begun:
            start = max([ready, *(over.get(needed, ready) for needed in route.needs_of(place))])
            over[place] = _earliest_end(step, start, calendars) + step.wait
    length = sum(route.operations[place].least_ticks + route.operations[place].wait for place in over)
    return max([ready + length, *over.values()])


def _earliest_end(step: Operation, ready: int, calendars: Mapping[str, Calendar]) -> int:
    return min(
        calendars[machine].book(ready, ticks, step.unbroken)[1]
        for machine, ticks in step.usable_options(calendars)
    )
