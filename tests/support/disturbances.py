"""What befalls a plan: breakdowns, orders that come and go, and progress as it is really reported."""

import warnings
from dataclasses import replace
from random import Random

from tests.support.plants import HOUR, random_plant, random_schedule
from tsga.errors import InputWarning
from tsga.shop.plant import Downtime
from tsga.shop.replanning import replanned
from tsga.shop.situation import Progress, Situation


def at(shop, now, progress=()):
    return replace(shop, situation=Situation(now, tuple(progress)))


def quietly_replanned(shop, earlier, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        return replanned(shop, earlier, **options)


def disturbed_plant(seed, **size):
    """A settled shop: a random plant, part of the way through a random schedule, after some mishaps."""
    chance = Random(seed)
    shop = random_plant(seed, **size)
    earlier = random_schedule(shop, seed)
    now = chance.choice(earlier.bookings).start + chance.randint(0, 2) * HOUR
    progress = reported(shop, earlier, now, chance) if chance.random() < 0.6 else ()
    for mishap in (_breakdown, _rush_order, _cancelled_order, _slower_work):
        if chance.random() < 0.4:
            shop = mishap(shop, now, chance)
    freeze, change_cost = chance.choice([0, 4, 30]) * HOUR, chance.choice([0, 0, 2]) * HOUR
    return quietly_replanned(at(shop, now, progress), earlier, freeze=freeze, change_cost=change_cost)


def reported(shop, earlier, now, chance):
    """Early, late, on another machine, out of order, or not at all."""
    rows = []
    for job, route, operation, machine, start, end, *_ in earlier.bookings:
        start += chance.randint(-2, 2) * HOUR
        end = max(start, end + chance.randint(-2, 3) * HOUR)
        if start <= now and chance.random() < 0.85:
            machine = chance.choice(shop.machines) if shop.machines and chance.random() < 0.15 else machine
            rows.append(Progress(job, route, operation, machine, start, end if end <= now else None))
    return rows


def _breakdown(shop, now, chance):
    broken = Downtime(chance.choice(shop.plant.machines).name, now, now + chance.randint(1, 30) * HOUR)
    return replace(shop, plant=replace(shop.plant, downtime=(*shop.plant.downtime, broken)))


def _rush_order(shop, now, chance):
    rush = chance.choice(shop.jobs)._replace(name="rush", release=now, due=now + 8 * HOUR, after=())
    return replace(shop, jobs=(*shop.jobs, rush))


def _cancelled_order(shop, now, chance):
    gone = chance.choice(shop.jobs).name
    jobs = [job._replace(after=tuple(name for name in job.after if name != gone)) for job in shop.jobs]
    return replace(shop, jobs=tuple(job for job in jobs if job.name != gone))


def _slower_work(shop, now, chance):
    def slower(step):
        options = tuple(option._replace(ticks=2 * option.ticks) for option in step.options)
        return step if step.unbroken or chance.random() < 0.7 else step._replace(options=options)

    def changed(job):
        routes = [route._replace(operations=tuple(map(slower, route.operations))) for route in job.routes]
        return job._replace(routes=tuple(routes))

    return replace(shop, jobs=tuple(map(changed, shop.jobs)))
