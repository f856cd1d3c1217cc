from dataclasses import replace
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.disturbances import disturbed_plant
from tests.support.oracle import proved_optimum
from tests.support.plants import dated_builder, random_plant
from tsga import ShopBuilder, Step
from tsga.shop.bounds import completions_alone, quick_bound, value_bound
from tsga.shop.bounds.one_machine import fewest_late
from tsga.shop.replanning import replanned


def bound_of(shop):
    return value_bound(shop, quick_bound(shop)) / shop.plant.timescale.per_unit


@pytest.mark.parametrize("seed", range(40))
def test_no_bound_exceeds_the_proved_optimum(seed):
    # Few machines and often no changeovers, so that the bounds come close.
    make = disturbed_plant if seed % 4 == 3 else random_plant
    shop = make(seed, jobs=5, machines=2, steps=2, changeovers=seed % 3 == 0)
    assert value_bound(shop, quick_bound(shop)) <= proved_optimum(shop)


@pytest.mark.parametrize("seed", range(15))
def test_a_job_alone_is_timed_exactly(seed):
    shop = random_plant(seed, jobs=1, steps=5, changeovers=False, objective="makespan")
    assert completions_alone(shop) == {"J1": proved_optimum(shop)} == {"J1": quick_bound(shop)}


def test_steps_in_any_order_still_come_one_at_a_time():
    steps = [Step({"A": 3, "B": 4}, needs=()), Step("B", 5, needs=(), wait=2), Step("C", 1, needs=())]
    assert bound_of(ShopBuilder().add_route("J", steps).build()) == 3 + 5 + 2 + 1


def test_a_like_machine_stands_in_for_one_that_is_down():
    builder = dated_builder().add_machine("saw", count=2, calendar="days").add_route("J", [("saw", 4)])
    assert bound_of(builder.add_downtime(9, 10, machine="saw 1").build()) == 12


@pytest.mark.parametrize(
    ("objective", "optimum"),
    [
        # Two saws do four orders a day. So two end at 12, two at 16, and two on Tuesday at 36.
        ("makespan", 36),
        ("max-tardiness", 36 - 12),
        ("late-jobs", 4),
    ],
)
def test_jobs_queue_for_a_group_on_shifts(objective, optimum):
    builder = dated_builder(objective=objective).add_machine("saw", count=2, calendar="days")
    for job in range(6):
        builder.add_order(job, "P", due=12)
    assert bound_of(builder.add_route("P", [("saw", 4)]).build()) == optimum


@pytest.mark.parametrize(
    ("objective", "optimum"), [("flow-time", 3 * 2 + 2 * 4 + 6), ("tardiness", 2 * 2 + 4)]
)
def test_sums_see_the_queue_and_the_weights(objective, optimum):
    builder = ShopBuilder(objective=objective).add_route("P", [("M", 2)])
    for weight in (1, 2, 3):
        builder.add_order(weight, "P", weight=weight, due=2)
    assert bound_of(builder.build()) == optimum


def test_an_assembly_follows_the_queue_of_its_parts():
    builder = ShopBuilder().add_route("part", [Step("M", 4, wait=1)]).add_route("bike", [("N", 3)])
    builder.add_order("A", "part", release=2).add_order("B", "part", release=2).add_order(
        "bike", after=["A", "B"]
    )
    assert bound_of(builder.build()) == 2 + 4 + 4 + 1 + 3


def test_only_the_work_that_is_left_counts_and_it_waits_for_what_is_running():
    builder = ShopBuilder(now=10).add_route("P", [("M", 5)])
    for job in "ABCD":
        builder.add_order(job, "P")
    shop = replanned(builder.add_progress("A", 1, 0, 1).add_progress("B", 1, 9).build(), None)
    assert bound_of(shop) == 14 + 5 + 5
    assert bound_of(replace(shop, plant=replace(shop.plant, objective="flow-time"))) == 1 + 14 + 19 + 24


@given(st.lists(st.tuples(st.integers(0, 12), st.integers(1, 5)), max_size=5))
def test_the_fewest_late_jobs_are_those_of_the_best_order(jobs):
    def late(order):
        return sum(sum(work for _, work in order[: at + 1]) > order[at][0] for at in range(len(order)))

    assert fewest_late(0, jobs) == min(map(late, permutations(jobs)))
