import pytest

from tests.support.plants import UNIT, schedule_of
from tsga import ShopBuilder, Step
from tsga.shop.changes import changed_steps
from tsga.shop.objectives import score_of
from tsga.shop.replanning import replanned


@pytest.mark.parametrize(
    ("objective", "value"),
    [
        ("makespan", 12),  # B's wait counts
        ("tardiness", 2 * 3 + 0.5 * 4),
        ("late-jobs", 2 + 0.5),  # C is complete just as it is due
        ("max-tardiness", 4),
        ("flow-time", 2 * 4 + 0.5 * 10 + 9 + 10),
    ],
)
def test_each_objective(objective, value):
    builder = (
        ShopBuilder(objective=objective).add_route("A", [("M", 4)]).add_route("B", [Step("M", 4, wait=4)])
    )
    builder.add_route("P", [("M", 1)]).add_order("A", due=1, weight=2).add_order(
        "B", release=2, due=8, weight=0.5
    )
    shop = builder.add_order("C", "P", due=9).add_order("D", "P").build()
    score = score_of(shop, schedule_of("A 1 1 M 0 4", "B 1 1 M 4 8", "C 1 1 M 8 9", "D 1 1 M 9 10"))
    assert (score.value, score.makespan, score.work) == (value * UNIT, 12 * UNIT, 10 * UNIT)
    assert score.completions == (4 + 12 + 9 + 10) * UNIT


def three_jobs(change_cost=0):
    builder = ShopBuilder()
    for job in "ABC":
        builder.add_route(job, [{"M": 1, "N": 1}]).add_route(job, [("O", 1)])
    earlier = schedule_of("A 1 1 M 0 1", "B 1 1 M 1 2", "gone 1 1 M 2 3", "C 1 1 M 3 4")
    return replanned(builder.add_route("new", [("M", 1)]).build(), earlier, change_cost=change_cost)


@pytest.mark.parametrize(
    ("rows", "changes"),
    [
        (["A 1 1 M 0 1", "B 1 1 M 2 3", "C 1 1 M 9 10"], {}),  # later, and behind a new job, but in order
        (["A 1 1 M 0 1", "B 1 1 M 3 4", "C 1 1 M 2 3"], {"B": "order", "C": "order"}),
        (
            ["A 1 1 N 9 10", "B 1 1 M 2 3", "C 1 1 M 3 4"],
            {"A": "machine"},
        ),  # it leaves the others' order alone
        (["A 1 1 M 0 1", "B 2 1 O 0 1", "C 1 1 M 3 4"], {"B": "route"}),
    ],
)
def test_what_counts_as_a_change(rows, changes):
    schedule = schedule_of(*rows, "new 1 1 M 1 2")
    assert {change.before.job: change.kind for change in changed_steps(three_jobs(), schedule)} == changes


def test_changes_are_charged_but_the_value_stays_the_objective():
    schedule = schedule_of("A 1 1 N 0 1", "B 2 1 O 0 1", "C 1 1 M 0 1", "new 1 1 M 1 2")
    assert score_of(three_jobs(3 * UNIT), schedule)[:3] == ((2 + 2 * 3) * UNIT, 2, 2 * UNIT)


def test_flow_time_counts_from_the_start_for_an_order_that_was_released_before_it():
    shop = ShopBuilder(objective="flow-time").add_route("A", [("M", 4)]).add_order("A", release=-6).build()
    assert score_of(shop, schedule_of("A 1 1 M 0 4")).value == 4 * UNIT
