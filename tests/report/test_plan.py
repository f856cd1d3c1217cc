from itertools import pairwise

from hypothesis import given

from tests.support.shops import shops
from tests.support.stored_runs import scheduled_in_rounds, shop_of, workshop
from tsga.report.plan import Plan, natural_order
from tsga.shop.schedule import Schedule


def plan_of(shop):
    return Plan(shop, scheduled_in_rounds(shop))


def critical_steps(plan):
    return [(plan.bookings[place].job, plan.bookings[place].machine) for place in plan.critical_path]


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
    chain = [plan.bookings[place] for place in plan.critical_path]
    assert (chain[0].start, chain[-1].end) == (0, plan.makespan)
    for before, after in pairwise(chain):
        assert before.end == after.start
        assert before.job == after.job or before.machine == after.machine


def test_utilisation_covers_idle_machines():
    plan = plan_of(workshop())
    shares = {queue.machine: plan.utilisation(queue) for queue in plan.queues}
    assert shares == {"Drill": 0.3, "Laser": 0, "Mill": 0.8, "Saw": 0.5}


def test_the_order_of_the_rows_does_not_matter():
    schedule = scheduled_in_rounds(workshop())
    assert Plan(workshop(), Schedule(schedule.bookings[::-1])).bookings == list(schedule.bookings)


def test_machines_are_in_counting_order():
    names = ["2", "007", "10", "lathe", "M2", "m3", "M10", "M" + "9" * 5000]
    assert sorted(names[3:] + names[:3], key=natural_order) == names
