"""How finely the model counts time, and how far."""

from collections import defaultdict
from graphlib import TopologicalSorter
from math import gcd
from typing import NamedTuple

from tsga.shop.calendars import Calendar, calendars_of
from tsga.shop.model import Route, Shop
from tsga.shop.remaining import jobs_left, machines_left


class Horizon(NamedTuple):
    """In ticks. Past `assumed` the model takes every machine for open.

    That only adds open time, so a bound holds for the real shop however late its best schedule ends.
    """

    grain: int  # divides every time in a schedule whose steps start as soon as they can
    assumed: int
    end: int  # no such schedule of the model completes later


def horizon_of(shop: Shop, assumed: int) -> Horizon:
    calendars = set(calendars_of(shop.plant, shop.machines).values())
    grain = _grain(shop, calendars)
    if calendars <= {Calendar()}:
        assumed = 0
    assumed = -(-max(assumed, _settled(shop)) // grain) * grain
    changeover = max((row.ticks for row in shop.plant.changeovers), default=0)
    one_by_one = sum(max(_most_ticks(route, changeover) for route in job.routes) for job in shop.jobs)
    return Horizon(grain, assumed, assumed + one_by_one)


def likely_end(shop: Shop) -> int:
    """A guess at when a good schedule ends, for when there is none to go by."""
    loads: defaultdict[str, int] = defaultdict(int)
    for job in shop.jobs:
        for step in (step for route in job.routes for step in route.operations):
            for machine, ticks in step.options:
                loads[machine] += ticks // (len(job.routes) * len(step.options))
    longest = _longest_chain(shop)
    settled, calendars = _settled(shop), calendars_of(shop.plant, shop.machines)
    return max((each.finish(settled, loads[name] + longest) for name, each in calendars.items()), default=0)


def _longest_chain(shop: Shop) -> int:
    """The most ticks that a job takes, with the parts that it waits for."""
    jobs = {job.name: job for job in shop.jobs}
    ends: dict[str, int] = {}
    for name in TopologicalSorter({job.name: job.after for job in shop.jobs}).static_order():
        ready = max((ends[part] for part in jobs[name].after), default=0)
        ends[name] = ready + max(_most_ticks(route, 0) for route in jobs[name].routes)
    return max(ends.values(), default=0)


def _settled(shop: Shop) -> int:
    """The moment after which no release, history or pin holds anything up."""
    longest_wait = max((step.wait for step in shop.operations()), default=0)
    return max(
        [
            0,
            *(job.ready for job in jobs_left(shop)),
            *(machine.free for machine in machines_left(shop).values()),
            *(pin.end + longest_wait for pin in shop.situation.pinned),
        ]
    )


def _most_ticks(route: Route, changeover: int) -> int:
    return sum(changeover + max(ticks for _, ticks in step.options) + step.wait for step in route.operations)


def _grain(shop: Shop, calendars: set[Calendar]) -> int:
    """Small numbers suit the solver."""
    times = {ticks for step in shop.operations() for _, ticks in step.options}
    times |= {ticks or 0 for step in shop.operations() for ticks in (step.wait, *step.attended)}
    times |= {row.ticks for row in shop.plant.changeovers}
    times |= {job.ready for job in jobs_left(shop)}
    times |= {machine.free for machine in machines_left(shop).values()}
    times |= {pin.start for pin in shop.situation.pinned}
    if shop.plant.objective != "makespan":
        times |= {moment or 0 for job in shop.jobs for moment in (job.release, job.due)}
    for calendar in calendars:
        times |= calendar.edges
    return gcd(*times) or 1
