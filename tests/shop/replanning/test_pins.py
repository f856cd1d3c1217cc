import pytest

from tests.support.plants import UNIT, dated_builder, schedule_of
from tsga import InputError, InputWarning, ShopBuilder, Step
from tsga.shop.replanning import carried_on, replanned
from tsga.shop.verifier import violations

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*so they are planned again")

EARLIER = schedule_of("A 1 1 saw 1 3", "A 1 2 mill 3 5", "B 1 1 saw 3 5", "B 1 2 mill 5 7")


def plant(now=0):
    return (
        ShopBuilder(now=now)
        .add_route("A", [("saw", 2), ("mill", 2)])
        .add_route("B", [("saw", 2), ("mill", 2)])
    )


def pinned(builder, earlier=None, freeze=0):
    shop = replanned(builder.build(), earlier, freeze=freeze * UNIT)
    assert violations(shop, carried_on(shop)) == []
    return sorted(f"{step.job}{step.place + 1}" for step in shop.situation.pinned)


def test_freezing_pins_what_starts_within_that_time_of_now():
    assert pinned(plant(now=2), EARLIER, freeze=3) == [
        "A2",
        "B1",
    ]  # A1 is running, and B2 starts just too late


def test_a_breakdown_frees_what_it_hits_and_what_must_follow():
    message = (
        r"2 frozen steps .* B operation 1 \(machine saw is closed until 6\); job B operation 2 \(the work"
    )
    with pytest.warns(InputWarning, match=message):
        assert pinned(plant().add_downtime(3, 6, machine="saw"), EARLIER, freeze=9) == ["A1", "A2"]


def test_a_step_stays_frozen_if_the_late_one_before_it_can_still_be_fitted_in():
    earlier = schedule_of("A 1 1 saw 0 2", "A 1 2 mill 8 10", "B 1 1 saw 2 4", "B 1 2 mill 4 6")
    with pytest.warns(
        InputWarning, match=r"1 frozen step .* job A operation 1 \(it has not started on time\)"
    ):
        assert pinned(plant(now=2).add_progress("B", 1, 2), earlier, freeze=9) == ["A2", "B2"]


def test_a_frozen_step_gives_way_to_a_written_pin():
    with pytest.warns(InputWarning, match=r"job A operation 1 \(job B operation 1 is pinned in its place\)"):
        assert "B1" in pinned(plant().add_progress("B", 1, 2), EARLIER, freeze=2)


def test_and_to_the_work_that_must_come_before_one():
    with pytest.warns(InputWarning, match=r"job A operation 1 \(it is in the way of a pinned step\)"):
        assert pinned(plant().add_progress("B", 2, 2), EARLIER, freeze=2) == ["B2"]


def test_the_parts_of_a_pinned_assembly_go_first_on_a_route_that_makes_it_in_time():
    builder = ShopBuilder().add_route("part", [("saw", 2)]).add_route("part", [("mill", 3)])
    builder.add_route("bike", [("mill", 1)]).add_order("A", "part").add_order("B", "part")
    assert pinned(builder.add_order("bike", after=["A", "B"]).add_progress("bike", 1, 3)) == ["bike1"]


def test_another_step_may_shorten_the_changeover_before_a_pin():
    builder = (
        ShopBuilder().add_route("A", [("M", 1)]).add_route("B", [("M", 1)]).add_changeover("(first)", "B", 9)
    )
    assert pinned(builder.add_progress("B", 1, 2)) == ["B1"]


@pytest.mark.parametrize(
    ("pins", "message"),
    [
        (
            [("A", 1, 7)],
            "row 1: job A operation 1 cannot start at Mon 2027-01-04 07:00: machine saw is closed until",
        ),
        ([("A", 1, 15)], "row 1: .* must run unbroken, but machine saw closes at Mon 2027-01-04 16:00"),
        ([("B", 1, 8)], "row 1: .* not released until Mon 2027-01-04 09:00"),
        ([("A", 2, 9)], "row 1: .* the work that must come first lasts until Mon 2027-01-04 10:00"),
        (
            [("A", 1, 8), ("B", 1, 9)],
            r"row 2: .* saw is busy until .* for job A operation 1 \(progress, row 1\)",
        ),
        ([("A", 1, 8), ("B", 1, 10)], r"row 2: .* changing over until .* 11:00, for job A .* row 1\)"),
        ([("A", 2, 0, 0), ("A", 1, 8)], "row 2: .* a later step of its job has begun"),
    ],
)
def test_written_pins_that_cannot_hold_are_refused_by_row(pins, message):
    builder = dated_builder().add_machine("saw", calendar="days").add_changeover("A", "B", 1)
    builder.add_route("A", [Step("saw", 2, unbroken=True), ("mill", 1)]).add_route("B", [("saw", 1)])
    for pin in pins:
        builder.add_progress(*pin)
    with pytest.raises(InputError, match=message):
        pinned(builder.add_order("A").add_order("B", release=9))


def test_there_is_nothing_to_freeze_without_an_earlier_schedule():
    with pytest.raises(InputError, match="need an earlier schedule"):
        pinned(plant(), freeze=1)
