"""The model against every order of every choice, each timed forward and judged by the verifier."""

from itertools import permutations, product

import pytest

from tests.support.oracle import best_schedule
from tests.support.part_way import part_way
from tests.support.plants import random_plant
from tsga.exact.retiming import Decision, retimed
from tsga.shop.calendars import calendars_of
from tsga.shop.objectives import score_of
from tsga.shop.remaining import jobs_left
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


@pytest.mark.parametrize("seed", range(20))
def test_the_best_schedule_is_the_best_of_all_orders(seed):
    check_against_enumeration(random_plant(seed, jobs=3, machines=2, steps=2))


@pytest.mark.parametrize("seed", range(20, 40))
def test_so_it_is_with_history_pins_and_changes(seed):
    check_against_enumeration(part_way(random_plant(seed, jobs=3, machines=2, steps=2), seed))
