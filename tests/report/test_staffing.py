"""What the reports say of operators, tools and ovens."""

import openpyxl
import pytest

import tsga
from tests.support.plants import HOUR, UNIT
from tests.support.solving import QUICK
from tests.support.staffed import staffed_plant
from tsga import ShopBuilder, Step
from tsga.report.review import review_of
from tsga.result import source_of
from tsga.shop.schedule import Booking, Schedule


def review(shop, **arguments):
    return review_of(shop, source_of(tsga.solve(shop, config=QUICK, iterations=5, **arguments)).schedule)


def two_orders(first, second, setters=1, jigs=1):
    """A weighs more, and so goes first."""
    builder = ShopBuilder(start="2027-01-04", unit="hours", objective="tardiness").add_machine(
        "Oven", batch=2
    )
    builder.add_operator("Setter", count=setters).add_tool("Jig", count=jigs)
    builder.add_route("A", first).add_route("B", second)
    return builder.add_order("A", due=3, weight=9).add_order("B", due=3).build()


@pytest.mark.parametrize(
    ("need", "post", "remedied"), [("operator", "Setter", {"setters": 2}), ("tool", "Jig", {"jigs": 2})]
)
def test_a_wait_for_a_helper_is_named_and_the_remedy_works(need, post, remedied):
    steps = [[Step(machine, 3, **{need: post})] for machine in ("Lathe", "Mill")]
    late = review(two_orders(*steps)).orders[0]
    assert late.why[1:] == (f"It waits 3 h at Mill for {post} (busy with A).", f"Add another {post}.")
    assert not review(two_orders(*steps, **remedied)).orders[0].late_by


def test_a_wait_for_a_load_is_named_and_the_load_counts_once(tmp_path):
    baking = Step("Oven", 3, family="steel")
    plan, orders, *_ = review(two_orders([("Saw", 1), baking], [baking]), out=tmp_path / "run")
    assert orders[1].why.text == "It waits 1 h at Oven for a load, which A joins last."
    assert plan.queue_of["Oven"].utilisation == 0.75
    (_, load) = openpyxl.load_workbook(tmp_path / "run" / "schedule.xlsx")["Oven loads"].values
    assert load[3:5] == ("steel", 100)


@pytest.mark.parametrize("seed", range(30))
def test_every_tick_of_an_order_has_one_cause_and_nobody_is_over_full(seed):
    plan, orders, *_ = review(staffed_plant(seed, jobs=8))
    for order in orders:
        assert sum(order.spent.by_cause.values()) == order.completion - order.spent.since
        assert min(order.spent.by_cause.values()) >= 0
    assert all(queue.busy <= queue.open for queue in plan.queues)
    assert all(duty.busy <= duty.open for duty in plan.duties)


@pytest.mark.parametrize(("need", "held_by"), [("operator", ("skill", "Setter")), ("tool", ("tool", "Jig"))])
def test_what_holds_the_plant_back_is_named_until_there_is_enough_of_it(need, held_by):
    steps = [[Step(machine, 3, **{need: held_by[1]})] for machine in ("Lathe", "Mill")]
    assert review(two_orders(*steps)).plan.hold_ups == [(*held_by, 3 * HOUR, 1)]
    assert review(two_orders(*steps, setters=2, jigs=2)).plan.hold_ups == []


def test_a_queue_that_stands_still_for_the_setter_is_put_down_to_the_setter():
    builder = ShopBuilder(objective="tardiness").add_operator("Setter")
    builder.add_route("A", [Step("Lathe", 4, operator="Setter")]).add_order("A", due=4, weight=9)
    builder.add_route("B", [Step("Mill", 1, operator="Setter")]).add_order("B", due=5)
    builder.add_route("C", [Step("Mill", 2)]).add_order("C", due=3)

    rows = [("A", "Lathe", 0, 4, "Setter"), ("B", "Mill", 4, 5, "Setter"), ("C", "Mill", 5, 7, None)]
    bookings = (
        Booking(job, "1", "1", machine, UNIT * start, UNIT * end, who)
        for job, machine, start, end, who in rows
    )
    why = review_of(builder.build(), Schedule(tuple(bookings))).orders[0].why
    assert why[1:] == (
        "It queues 5 for Mill, behind B. Mill waits 4 for Setter meanwhile.",
        "Add another Setter.",
    )
