from dataclasses import replace

import pytest

from tests.support.disturbances import disturbed_plant
from tests.support.plants import random_plant, random_schedule
from tests.support.stored_runs import scheduled_in_rounds, workshop
from tests.support.weekend import HOUR, TIMES, booked, order, step, weekend_plant, weekend_replan
from tsga.report.lateness.orders import orders_of
from tsga.report.plan.plan import Plan
from tsga.shop.plant import Downtime
from tsga.shop.replanning import carried_on
from tsga.shop.situation import Situation


def orders_by_name(shop, times=TIMES):
    plan = Plan(shop, booked(shop, times))
    return {its.job.name: its for its in orders_of(plan)}


def hours_by_cause(its):
    return {cause: ticks / HOUR for cause, ticks in its.spent.by_cause.items() if ticks}


def test_the_latest_order_comes_first_and_finished_ones_last():
    orders = orders_by_name(weekend_plant())
    assert [(name, its.late_by / HOUR) for name, its in orders.items()] == [("C", 73), ("B", 63), ("A", 0)]
    assert orders["A"].why is None
    a, b, c = weekend_replan(now=6).jobs
    orders = orders_by_name(replace(weekend_replan(now=6), jobs=(a._replace(due=-99 * HOUR), b, c)))
    assert [(name, its.finished) for name, its in orders.items()] == [("C", False), ("B", False), ("A", True)]


def test_an_orders_time_is_split_by_cause():
    orders = orders_by_name(weekend_plant())
    split = {"queueing": 4, "changeovers": 1, "working": 8, "closed": 64, "waits": 2}
    assert (hours_by_cause(orders["B"]), orders["B"].spent.queues) == (split, {"Saw": 4 * HOUR})
    assert hours_by_cause(orders["C"]) == {"parts": 79, "waits": 2}


def test_downtime_is_told_from_closed_time():
    shop = weekend_plant()
    down = Downtime("Saw", 6 * HOUR, 73 * HOUR)  # two hours of Friday's shift, and one of Monday's
    shop = replace(shop, jobs=shop.jobs[:1], plant=replace(shop.plant, downtime=(down,)))
    shop = replace(shop, jobs=(shop.jobs[0]._replace(release=4 * HOUR),))
    assert hours_by_cause(orders_by_name(shop, {"A": [(4, 75)]})["A"]) == {
        "working": 4,
        "downtime": 3,
        "closed": 64,
    }


def test_a_changeover_done_before_the_order_arrives_costs_it_nothing():
    a, b, c = weekend_plant().jobs
    orders = orders_by_name(replace(weekend_plant(), jobs=(a, b._replace(release=5 * HOUR), c)))
    assert hours_by_cause(orders["B"]) == {"working": 8, "closed": 64, "waits": 2}


def test_a_shift_too_short_for_an_unbroken_step_counts_as_closed():
    job = order("U", "Urn", 1, 16, step("cut", "Saw", 6, unbroken=True), release=4 * HOUR)
    orders = orders_by_name(replace(weekend_plant(), jobs=(job,)), {"U": [(72, 78)]})
    assert hours_by_cause(orders["U"]) == {"closed": 68, "working": 6}


def test_an_order_that_has_not_begun_is_counted_from_now_and_a_needless_wait_is_named():
    job = order("R", "Rush", 1, 6, step("bake", "Oven", 1))
    shop = replace(weekend_plant(), jobs=(job,), situation=Situation(now=3 * HOUR))
    orders = orders_by_name(shop, {"R": [(8, 9)]})
    assert hours_by_cause(orders["R"]) == {"held": 5, "working": 1}
    assert orders["R"].why.text == "Its step bake starts at Fri 8 Jan 16:00, 5 h later than it could."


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


@pytest.mark.parametrize("seed", range(60))
def test_every_late_order_has_a_reason_and_with_no_history_a_remedy(seed):
    for shop in (random_plant(seed, jobs=8), disturbed_plant(seed, jobs=6)):
        for its in orders_of(Plan(shop, carried_on(shop))):
            assert bool(its.why and its.why.reasons) == (its.late_by > 0)
            if its.why and not shop.situation.now:
                assert its.why.remedy
            if its.why and not its.finished:
                assert its.why.text.startswith("Even in an empty plant") == (its.alone > its.job.due)
