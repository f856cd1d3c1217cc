from itertools import pairwise

import pytest
from hypothesis import given

from tests.support.plants import random_plant, random_schedule
from tests.support.shops import shops
from tests.support.stored_runs import scheduled_in_rounds, shop_of, workshop
from tests.support.weekend import HOUR, booked, weekend_plant
from tsga.report.plan.critical_path import critical_path
from tsga.report.plan.plan import Plan
from tsga.report.plan.queues import natural_order
from tsga.shop.schedule import Schedule


def plan_of(shop):
    return Plan(shop, scheduled_in_rounds(shop))


def critical_steps(plan):
    return [(step.job.name, step.machine) for step in critical_path(plan)]


def test_the_critical_path_follows_a_job_and_then_a_machine():
    # Bolt leaves the saw at 5, but the mill holds it up until 6.
    assert critical_steps(plan_of(workshop())) == [("Axle", "Saw"), ("Axle", "Mill"), ("Bolt", "Mill")]


def test_a_step_of_zero_length_does_not_hold_up_its_machine():
    # B's check is on M at 4, just as C starts there. It is A that C waits for.
    shop = shop_of(
        {"A": {"1": [("M", 4)]}, "B": {"1": [("N", 4), ("M", 0)]}, "C": {"1": [("P", 1), ("M", 2)]}}
    )
    assert critical_steps(plan_of(shop)) == [("A", "M"), ("C", "M")]


def test_the_critical_path_stops_at_a_wait_that_was_edited_in():
    *others, last = scheduled_in_rounds(workshop()).bookings
    late = last._replace(start=last.start + 10**8, end=last.end + 10**8)
    assert critical_steps(Plan(workshop(), Schedule((*others, late)))) == [("Cam", "Drill")]


@given(shops())
def test_the_critical_path_spans_a_schedule_with_no_needless_wait(shop):
    plan = plan_of(shop)
    chain = critical_path(plan)
    assert (chain[0].start, chain[-1].end) == (0, plan.makespan)
    for before, after in pairwise(chain):
        assert before.end == after.start
        assert before.job == after.job or before.machine == after.machine


def test_the_critical_path_crosses_changeovers_waits_and_assemblies():
    plan = Plan(weekend_plant(), booked(weekend_plant()))
    assert critical_steps(plan) == [("A", "Saw"), ("B", "Saw"), ("B", "Oven"), ("C", "none")]


@pytest.mark.parametrize("seed", range(40))
def test_a_plants_critical_path_goes_back_to_a_release_or_a_machines_first_step(seed):
    shop = random_plant(seed, jobs=8)
    first = critical_path(Plan(shop, random_schedule(shop, seed)))[0]
    first_changeover = first.machine_ready if first.previous is None else 0
    assert first.start == first.first_chance(max(first.job.release, first_changeover))


def test_utilisation_is_of_open_time():
    oven, saw = Plan(weekend_plant(), booked(weekend_plant())).queues
    assert (saw.busy, saw.changeovers, saw.open) == (9 * HOUR, HOUR, 16 * HOUR)
    assert (saw.utilisation, oven.utilisation) == (9 / 16, 3 / 81)


def test_utilisation_covers_idle_machines():
    plan = plan_of(workshop())
    shares = {queue.machine: queue.utilisation for queue in plan.queues}
    assert shares == {"Drill": 0.3, "Laser": 0, "Mill": 0.8, "Saw": 0.5}


def test_the_order_of_the_rows_does_not_matter():
    schedule = scheduled_in_rounds(workshop())
    steps = Plan(workshop(), Schedule(schedule.bookings[::-1])).steps
    assert [(step.job.name, step.start) for step in steps] == [
        (its.job, its.start) for its in schedule.bookings
    ]


def test_machines_are_in_counting_order():
    names = ["2", "007", "10", "lathe", "M2", "m3", "M10", "M" + "9" * 5000]
    assert sorted(names[3:] + names[:3], key=natural_order) == names
