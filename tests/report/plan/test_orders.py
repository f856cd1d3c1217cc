from dataclasses import replace

import pytest

from tests.support.disturbances import disturbed_plant
from tests.support.plants import random_plant, random_schedule
from tests.support.stored_runs import scheduled_in_rounds, workshop
from tests.support.weekend import HOUR, TIMES, booked, order, step, weekend_plant, weekend_replan
from tsga.report.plan.orders import orders_of, why_late
from tsga.report.plan.plan import Plan
from tsga.shop.replanning import carried_on
from tsga.shop.situation import Situation


def orders_by_name(shop, times=TIMES):
    plan = Plan(shop, booked(shop, times))
    return plan, {its.job.name: its for its in orders_of(plan)}


def hours_by_cause(its):
    return {cause: ticks / HOUR for cause, ticks in its.spent.by_cause.items() if ticks}


def test_the_latest_order_comes_first_and_says_why():
    plan, orders = orders_by_name(weekend_plant())
    assert [(name, its.late_by / HOUR, why_late(plan, its)) for name, its in orders.items()] == [
        ("C", 73, "Late even alone, by 4 h. Waits 3 d 7 h for B."),  # B alone takes 10, and C 2 more
        ("B", 63, "Queues 4 h for Saw."),
        ("A", 0, None),
    ]


def test_in_a_replan_what_is_lost_is_lost():
    plan, orders = orders_by_name(weekend_replan(now=6))
    assert why_late(plan, orders["B"]) == "Late even alone from now, by 2 d 15 h. Queues 4 h for Saw."
    plan, orders = orders_by_name(weekend_replan(now=80))
    assert why_late(plan, orders["B"]) == "Its work is done. Queues 4 h for Saw."


def test_an_orders_time_is_split_by_cause():
    _, orders = orders_by_name(weekend_plant())
    split = {"queueing": 4, "changeovers": 1, "working": 8, "closed": 64, "waits": 2}
    assert (hours_by_cause(orders["B"]), orders["B"].spent.queues) == (split, {"Saw": 4 * HOUR})
    assert hours_by_cause(orders["C"]) == {"parts": 79, "waits": 2}


def test_a_changeover_done_before_the_order_arrives_costs_it_nothing():
    a, b, c = weekend_plant().jobs
    _, orders = orders_by_name(replace(weekend_plant(), jobs=(a, b._replace(release=5 * HOUR), c)))
    assert hours_by_cause(orders["B"]) == {"working": 8, "closed": 64, "waits": 2}


def test_a_shift_too_short_for_an_unbroken_step_counts_as_closed():
    job = order("U", "Urn", 1, 16, step("cut", "Saw", 6, unbroken=True), release=4 * HOUR)
    _, orders = orders_by_name(replace(weekend_plant(), jobs=(job,)), {"U": [(72, 78)]})
    assert hours_by_cause(orders["U"]) == {"closed": 68, "working": 6}


def test_an_order_that_has_not_begun_is_counted_from_now_and_a_needless_wait_is_named():
    job = order("R", "Rush", 1, 6, step("bake", "Oven", 1))
    shop = replace(weekend_plant(), jobs=(job,), situation=Situation(now=3 * HOUR))
    plan, orders = orders_by_name(shop, {"R": [(8, 9)]})
    assert hours_by_cause(orders["R"]) == {"held": 5, "working": 1}
    assert why_late(plan, orders["R"]) == "Held back for 5 h."


def test_a_plain_shop_has_no_orders():
    assert orders_of(Plan(workshop(), scheduled_in_rounds(workshop()))) == []


@pytest.mark.parametrize("seed", range(60))
def test_with_no_needless_wait_all_time_has_a_cause(seed):
    shop = random_plant(seed, jobs=8)
    plan = Plan(shop, random_schedule(shop, seed))
    for its in orders_of(plan):
        spent, steps = its.spent.by_cause, plan.by_job[its.job.name]
        options = [dict(step.operation.options)[step.machine] for step in steps if step.occupies]
        assert sum(spent.values()) == its.completion - its.job.release
        assert (spent["held"], spent["working"]) == (0, sum(options))
        assert its.alone <= its.completion


@pytest.mark.parametrize("seed", range(60))
def test_the_split_adds_up_whatever_the_history(seed):
    shop = disturbed_plant(seed, jobs=6)
    for its in orders_of(Plan(shop, carried_on(shop))):
        assert sum(its.spent.by_cause.values()) == its.completion - its.spent.since
        assert min(its.spent.by_cause.values()) >= 0
        assert its.spent.queues.total() == its.spent.by_cause["queueing"]
