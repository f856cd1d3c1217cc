"""What can befall a plan that is under way. Each takes a settled shop, and gives the shop to plan again."""

from collections import Counter
from dataclasses import replace

from tsga.errors import InputError
from tsga.shop.bounds import completions_alone
from tsga.shop.model import NO_MACHINE, Shop
from tsga.shop.placing import placements_of
from tsga.shop.plant import Downtime

BREAKDOWN_HOURS, OVERRUN_HOURS = 24, 8
RUSH = "rush order"


def breakdown(shop: Shop) -> Shop:
    """The machine with the most work ahead stops, from now."""
    now, ((machine, _),) = shop.situation.now, _work_ahead(shop).most_common(1)
    broken = Downtime(machine, now, now + _hours(shop, BREAKDOWN_HOURS))
    return replace(shop, plant=replace(shop.plant, downtime=(*shop.plant.downtime, broken)))


def rush_order(shop: Shop) -> Shop:
    """A copy of the middling order, with twice the greatest weight, due as soon as it could be done alone."""
    middling = sorted(shop.jobs, key=lambda job: job.routes[0].least_ticks)[len(shop.jobs) // 2]
    rush = middling._replace(
        name=RUSH,
        product=middling.product or middling.name,
        release=shop.situation.now,
        weight=2 * max(job.weight for job in shop.jobs),
        after=(),
    )
    due = completions_alone(replace(shop, jobs=(*shop.jobs, rush)))[RUSH]
    return replace(shop, jobs=(*shop.jobs, rush._replace(due=due)))


def overrun(shop: Shop) -> Shop:
    """The step that is running on the machine with the most work ahead needs more work."""
    jobs, ahead = {job.name: job for job in shop.jobs}, _work_ahead(shop)
    running = [
        step
        for step in shop.situation.running
        if not jobs[step.job].route_named(step.route).operations[step.place].unbroken
    ]
    if not running:
        raise InputError(f"{shop.name}: no step is running that could overrun")
    late = max(running, key=lambda step: ahead[step.machine])
    job, extra = jobs[late.job], _hours(shop, OVERRUN_HOURS)
    route = job.route_named(late.route)
    steps = list(route.operations)
    options = tuple(option._replace(ticks=option.ticks + extra) for option in steps[late.place].options)
    steps[late.place] = steps[late.place]._replace(options=options)
    jobs[job.name] = job._replace(routes=(route._replace(operations=tuple(steps)),))
    return replace(shop, jobs=tuple(jobs.values()))


MISHAPS = {"breakdown": breakdown, RUSH: rush_order, "overrun": overrun}


def _work_ahead(shop: Shop) -> Counter[str]:
    """By machine, in the earlier schedule."""
    jobs = {job.name: job for job in shop.jobs}
    work: Counter[str] = Counter()
    for job, route, place, machine, start, *_ in placements_of(shop, shop.situation.earlier):
        if start >= shop.situation.now and machine != NO_MACHINE:
            work[machine] += dict(jobs[job].route_named(route).operations[place].options)[machine]
    return work


def _hours(shop: Shop, count: int) -> int:
    return shop.plant.timescale.ticks_in(3600 * count)
