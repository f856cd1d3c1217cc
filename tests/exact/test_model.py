"""The model against every order of every choice, each timed forward and judged by the verifier."""

from dataclasses import replace
from itertools import permutations, product
from random import Random

import pytest

from tests.support.oracle import best_schedule
from tests.support.plants import HOUR, random_plant, random_schedule
from tsga.exact.retiming import Decision, retimed
from tsga.shop.calendars import calendars_of
from tsga.shop.objectives import score_of
from tsga.shop.placing import placements_of
from tsga.shop.remaining import jobs_left
from tsga.shop.situation import Situation
from tsga.shop.verifier import violations


def every_schedule(shop):
    calendars, lefts = calendars_of(shop.plant, shop.machines), jobs_left(shop)
    for routes in product(*(left.routes for left in lefts)):
        steps = [
            (job, route, place)
            for job, route, left in zip(shop.jobs, routes, lefts, strict=True)
            for place in range(len(route.operations))
            if place not in left.begun
        ]
        for order in filter(keeps_needs, permutations(steps)):
            usable = [route.operations[place].usable_options(calendars) for _, route, place in order]
            for options in product(*usable):
                turns = enumerate(zip(order, options, strict=True))
                yield retimed(shop, [Decision(*step, option, turn, turn) for turn, (step, option) in turns])


def keeps_needs(order):
    return not any(
        later_job is job and later_place in route.needs_of(place)
        for turn, (job, route, place) in enumerate(order)
        for later_job, _, later_place in order[turn + 1 :]
    )


def check_against_enumeration(shop):
    by_score = sorted(set(every_schedule(shop)), key=lambda schedule: score_of(shop, schedule))
    expected = next(schedule for schedule in by_score if not violations(shop, schedule))
    found = best_schedule(shop)
    assert violations(shop, found) == []
    assert score_of(shop, found) == score_of(shop, expected)


def part_way(shop, seed):
    """With history up to some step's start, and perhaps the next step pinned."""
    earlier = random_schedule(shop, seed)
    steps = sorted(placements_of(shop, earlier.bookings), key=lambda step: (step.start, step.end))
    chance = Random(seed)
    now = chance.choice(steps[:3]).start + HOUR
    situation = Situation(
        now,
        done=tuple(step for step in steps if step.start < now and step.end <= now),
        running=tuple(step for step in steps if step.start < now < step.end),
        pinned=tuple([step for step in steps if step.start >= now][: chance.randint(0, 1)]),
        earlier=earlier.bookings,
        change_cost=chance.choice([0, 2 * HOUR]),
    )
    return replace(shop, situation=situation)


@pytest.mark.parametrize("seed", range(20))
def test_the_best_schedule_is_the_best_of_all_orders(seed):
    check_against_enumeration(random_plant(seed, jobs=3, machines=2, steps=2))


@pytest.mark.parametrize("seed", range(20, 40))
def test_so_it_is_with_history_pins_and_changes(seed):
    check_against_enumeration(part_way(random_plant(seed, jobs=3, machines=2, steps=2), seed))
