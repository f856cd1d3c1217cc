import pytest

from tests.support.plants import HOUR, UNIT, dated_builder, schedule_of
from tsga import InputError, InputWarning, ShopBuilder, Step
from tsga.shop.remaining import jobs_left, machines_left
from tsga.shop.replanning import replanned
from tsga.shop.restrict import hold_routes

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*so they are planned again")

EARLIER = schedule_of("J long 1 saw 0 2", "J long 2 mill 2 6", "J long 3 saw 6 7")


def plant(now):
    builder = ShopBuilder(now=now).add_route("J", [("saw", 2), {"lathe": 3, "mill": 4}, ("saw", 1)], "long")
    return builder.add_route("J", [("saw", 2), ("press", 1)], "short")


def history(builder, earlier=EARLIER):
    situation = replanned(builder.build(), earlier).situation
    return [
        f"{state} {step.route} {step.place + 1} {step.machine} {step.start // UNIT} {step.end // UNIT}"
        for state in ("done", "running", "pinned")
        for step in getattr(situation, state)
    ]


def test_with_nothing_to_settle_a_shop_stays_plain():
    assert replanned(plant(0).build(), None).is_plain


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        (0, []),
        (2, ["done long 1 saw 0 2"]),  # the next step is due now, and is still free
        (3, ["done long 1 saw 0 2", "running long 2 mill 2 6"]),
    ],
)
def test_with_no_progress_the_earlier_schedule_has_been_carried_out(now, expected):
    assert history(plant(now)) == expected


def test_a_running_step_pauses_over_a_breakdown():
    assert history(plant(3).add_downtime(3, 13, machine="mill"))[-1] == "running long 2 mill 2 16"


def test_a_step_that_overruns_ends_no_sooner_than_now():
    with pytest.warns(InputWarning, match="overdue.*job J operation 1 on saw"):
        assert history(plant(9).add_progress("J", 1, 0)) == ["running long 1 saw 0 9"]


def test_a_row_with_no_end_is_a_pin_only_if_it_starts_after_now():
    assert history(plant(3).add_progress("J", 1, 3)) == ["running long 1 saw 3 5"]
    assert history(plant(3).add_progress("J", 1, 4)) == ["pinned long 1 saw 4 6"]


def test_earlier_steps_count_as_done_as_planned_if_that_fits_and_else_in_no_time():
    assert history(plant(9).add_progress("J", 3, 4, 5)) == [
        "done long 1 saw 0 2",
        "done long 2 mill 4 4",
        "done long 3 saw 4 5",
    ]


def test_with_needs_only_the_steps_that_must_come_first_count_as_done():
    steps = [Step("A", 1), Step("B", 1, needs=()), Step("C", 1, needs=2)]
    builder = ShopBuilder(now=5).add_route("J", steps).add_progress("J", 3, 2, 3)
    assert history(builder, None) == ["done 1 2 B 2 2", "done 1 3 C 2 3"]


def test_steps_out_of_order_and_on_another_machine_are_taken_as_they_are():
    builder = plant(9).add_progress("J", 1, 5, 6, machine="lathe").add_progress("J", 2, 1, 2, machine="saw")
    assert history(builder) == ["done long 1 lathe 5 6", "done long 2 saw 1 2"]


def test_a_machine_tells_the_route_before_the_earlier_schedule_does():
    assert history(plant(9).add_progress("J", 2, 3, 4, machine="press"))[-1] == "done short 2 press 3 4"


def test_a_name_that_returns_means_its_next_turn():
    steps = [Step("tub", 1, name="wash"), Step("saw", 1, name="cut"), Step("tub", 1, name="wash")]
    builder = (
        ShopBuilder(now=9)
        .add_route("J", steps)
        .add_progress("J", "cut", 2, 3)
        .add_progress("J", "wash", 4, 5)
    )
    assert history(builder, None) == ["done 1 1 tub 2 2", "done 1 2 saw 2 3", "done 1 3 tub 4 5"]


def test_a_step_that_is_reported_as_begun_and_then_as_done_is_done():
    assert history(plant(9).add_progress("J", 1, 0).add_progress("J", 1, 0, 3)) == ["done long 1 saw 0 3"]


def test_history_fixes_the_route_and_the_family_and_only_its_last_wait_counts():
    builder = dated_builder(now=9).add_route("J", [("saw", 1)], "short")
    builder.add_route(
        "J", [Step("saw", 1, wait=50), Step("saw", 1, family="red", wait=8), ("saw", 1)], "long"
    )
    shop = replanned(builder.add_progress("J", 1, 0, 1).add_progress("J", 2, 2, 3).build(), None)
    assert (jobs_left(shop)[0].ready, machines_left(shop)["saw"]) == (11 * HOUR, (3 * HOUR, "red"))
    assert hold_routes(shop, "shortest").jobs[0].routes[0].name == "long"
    with pytest.raises(InputError, match="job J has begun or is pinned on route long"):
        hold_routes(shop, "short")


@pytest.mark.parametrize(
    ("row", "machine", "warning"),
    [
        (("K", 1, 0, 1), None, "left out, for orders that the shop does not have: K"),
        (("J", 4, 0, 1), None, "left out, for steps that the shop no longer has: job J operation 4"),
        (("J", 1, 0, 1), "old saw", "on machines that the shop does not have: old saw"),
        (("J", 1, 0, 12), None, "work done up to 12, but now is 9"),
    ],
)
def test_odd_history_is_worth_a_warning_but_is_no_error(row, machine, warning):
    with pytest.warns(InputWarning, match=warning):
        history(
            plant(9).add_progress(*row, machine=machine), schedule_of("J long 1 saw 0 2", "J long 4 saw 7 8")
        )


def test_a_job_whose_route_has_gone_starts_afresh():
    with pytest.warns(InputWarning, match="these jobs start afresh.*: J"):
        builder = plant(1).add_route("K", [("saw", 1)])
        assert history(builder, schedule_of("J old 1 saw 0 2", "K 1 1 saw 2 3")) == []


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([(9, 0, 1, {})], "row 1: job J operation 9: there is no operation '9', only 1, 2, 3"),
        ([(1, 0, 1, {"route": "lnog"})], "row 1: .* did you mean 'long'"),
        ([(1, 0, 1, {})], "row 1: .* say which route: long or short"),
        ([(2, 0, None, {"route": "long"})], "row 1: .* say which machine: lathe or mill"),
        ([(3, 0, None, {"machine": "sae"})], "row 1: .* did you mean 'saw'"),
        ([(3, 2, 1, {})], "row 1: .* ends before it starts"),
        ([(3, 0, 2, {}), (3, 1, 3, {})], "row 2: .* also reported in progress, row 1, for the same time"),
        ([(3, 0, None, {}), (3, 1, 3, {})], "row 2: .* also reported in progress, row 1, which has no end"),
        (
            [(1, 0, 1, {"route": "short"}), (3, 2, 3, {})],
            "row 2: .* a job follows one route.* progress, row 1",
        ),
    ],
)
def test_what_cannot_be_understood_is_refused_by_row(rows, message):
    builder = plant(9)
    for *row, names in rows:
        builder.add_progress("J", *row, **names)
    with pytest.raises(InputError, match=message):
        history(builder, None)
