"""On random plants, a feasible schedule that is spoilt against one rule is caught by that rule."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from tests.support.disturbances import disturbed_plant
from tests.support.plants import random_plant, random_schedule
from tests.support.staffed import OTHER_RULES
from tsga.shop.calendars import calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import NO_MACHINE
from tsga.shop.objectives import completions_of
from tsga.shop.placing import placements_of
from tsga.shop.replanning import carried_on
from tsga.shop.schedule import Schedule
from tsga.shop.verifier import RULES, violations, violations_by_rule


def moved(booking, start):
    return booking._replace(start=start, end=start + booking.end - booking.start)


def spoilings(shop, schedule):
    """Each is a rule, a booking, and what to put in its place: where it can be, just one tick too far."""
    jobs = {job.name: job for job in shop.jobs}
    situation = shop.situation
    history = {step[:3] for step in (*situation.done, *situation.running)}
    pinned, begun = {step[:3] for step in situation.pinned}, {job for job, _, _ in history}
    calendars = calendars_of(shop.plant, {booking.machine for booking in schedule.bookings})
    completions = completions_of(shop, schedule)
    planned = {}
    for booking, placement in zip(schedule.bookings, placements_of(shop, schedule.bookings), strict=True):
        job, calendar = jobs[booking.job], calendars[booking.machine]
        route = job.route_named(booking.route)
        step = route.operations[placement.place]
        yield "every step once", booking, booking._replace(operation="other")
        if placement[:3] in history:
            yield "history", booking, booking._replace(end=booking.end + 1)
            continue
        if placement[:3] in pinned:
            yield "pins", booking, moved(booking, booking.start + 1)
        yield "machine", booking, booking._replace(machine="other")
        yield "duration", booking, booking._replace(end=booking.end + 1)
        yield "now", booking, moved(booking, situation.now - 1)
        if job.name not in begun:
            if job.release > 0:
                yield "release", booking, moved(booking, job.release - 1)
            for name in job.after:
                yield "after", booking, moved(booking, completions[name] - 1)
        if booking.end > booking.start and calendar.week:
            _, closes = next(calendar.stretches(booking.start))
            yield "open time", booking, moved(booking, closes)
            if step.unbroken:
                yield "unbroken", booking, moved(booking, closes - (booking.end - booking.start) + 1)
        for other, (other_step, other_place) in planned.items():
            if other.job != job.name:
                continue
            if other_place in route.needs_of(placement.place):
                yield "order", booking, moved(booking, other.end - 1)
            elif step.needs is not None and other.end > other.start:
                yield "one at a time", booking, moved(booking, other.end - 1)
            if other_step.wait and other.end == max(b.end for b in planned if b.job == job.name):
                yield "wait", booking, moved(booking, other.end + other_step.wait - 1)
        planned[booking] = step, placement.place
    yield from spoilings_on_machines(shop, planned, calendars)


def spoilings_on_machines(shop, planned, calendars):
    jobs, changeovers = {job.name: job for job in shop.jobs}, Changeovers(shop.plant)
    occupying = [
        booking for booking in planned if booking.end > booking.start and booking.machine != NO_MACHINE
    ]
    for before, booking in pairwise(sorted(occupying, key=lambda booking: (booking.machine, booking.start))):
        if before.machine == booking.machine:
            yield "overlap", booking, moved(booking, before.end - 1)
            families = (jobs[one.job].family_of(planned[one][0]) for one in (before, booking))
            if ticks := changeovers.between(booking.machine, *families):
                yield (
                    "changeover",
                    booking,
                    moved(booking, calendars[booking.machine].finish(before.end, ticks) - 1),
                )


def cases():
    for seed in range(40):
        shop = random_plant(seed, steps=4)
        yield shop, random_schedule(shop, seed)
        shop = disturbed_plant(seed)
        yield shop, carried_on(shop)


@pytest.fixture(scope="module")
def spoilt():
    by_rule = {rule: [] for rule in RULES}
    for shop, schedule in cases():
        assert violations(shop, schedule) == []
        for rule, old, new in spoilings(shop, schedule):
            bookings = tuple(new if booking == old else booking for booking in schedule.bookings)
            by_rule[rule].append((shop, replace(schedule, bookings=bookings)))
    return by_rule


@pytest.mark.parametrize("rule", OTHER_RULES)
def test_a_spoilt_schedule_is_caught_by_its_rule(rule, spoilt):
    assert len(spoilt[rule]) >= 10
    for shop, schedule in Random(0).sample(spoilt[rule], min(100, len(spoilt[rule]))):
        assert rule in violations_by_rule(shop, schedule)


def test_the_order_of_the_rows_does_not_matter():
    for shop, schedule in cases():
        assert violations(shop, Schedule(schedule.bookings[::-1])) == []
