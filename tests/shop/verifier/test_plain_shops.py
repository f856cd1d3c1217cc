from itertools import permutations, product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.plants import schedule_of
from tests.support.shops import paper_shop, shops
from tsga.shop.builder import ShopBuilder
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.ticks import TICKS_PER_UNIT
from tsga.shop.verifier import violations

SHOP = (
    ShopBuilder()
    .add_route("shaft", [("saw", 2), {"lathe": 3, "mill": 4.5}], "turned")
    .add_route("shaft", [("saw", 2), ("press", 1)], "pressed")
    .add_route("gear", [("saw", 1)])
    .build()
)
SAW, LATHE, GEAR = "shaft turned 1 saw 0 2", "shaft turned 2 lathe 2 5", "gear 1 1 saw 2 3"


def check(shop, *rows):
    return violations(shop, schedule_of(*rows))


def one_route(*steps):
    """Steps as (name, {machine: duration}), since the builder never repeats a name."""
    operations = [
        Operation(name, tuple(Option(machine, units * TICKS_PER_UNIT) for machine, units in options.items()))
        for name, options in steps
    ]
    return Shop((Job("J", (Route("1", tuple(operations)),)),))


def test_bookings_that_touch_are_feasible_in_any_order():
    for rows in permutations([SAW, LATHE, GEAR]):
        assert check(SHOP, *rows) == []


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([SAW, LATHE], "job gear is missing from the schedule"),
        ([SAW, GEAR], "job shaft operation 2 (route turned) is missing from the schedule"),
        ([SAW, LATHE, GEAR, "cog 1 1 saw 8 9"], "job cog is not in the shop"),
        ([SAW, LATHE, "gear 2 1 saw 2 3"], "job gear has no route 2; it has 1"),
        ([SAW, LATHE, GEAR, "gear 1 9 saw 8 9"], "job gear has no operation 9 on route 1"),
        ([SAW, LATHE, GEAR, GEAR], "job gear operation 1 is scheduled twice, not once"),
        ([SAW, LATHE, GEAR, "gear 1 1 saw 8 9"], "job gear operation 1 is scheduled twice, not once"),
        (
            [SAW, "shaft pressed 2 press 2 3", GEAR],
            "job shaft mixes routes pressed and turned; it must follow one",
        ),
        (
            [SAW, "shaft turned 2 press 2 5", GEAR],
            "job shaft operation 2 is on machine press, but needs lathe or mill",
        ),
        (
            [SAW, "shaft turned 2 mill 2 5", GEAR],  # the lathe's duration
            "job shaft operation 2 lasts 3 (2 to 5), but takes 4.5 on machine mill",
        ),
        (
            [SAW, LATHE, "gear 1 1 saw 3 2"],
            "job gear operation 1 lasts -1 (3 to 2), but takes 1 on machine saw",
        ),
        (
            [SAW, "shaft turned 2 lathe 1.999999 4.999999", GEAR],
            "job shaft operation 2 starts at 1.999999, before operation 1 ends at 2",
        ),
        (
            [SAW, LATHE, "gear 1 1 saw 1.5 2.5"],
            "machine saw: job gear operation 1 (1.5 to 2.5) overlaps job shaft operation 1 (0 to 2)",
        ),
        ([SAW, LATHE, "gear 1 1 saw -1 0"], "job gear operation 1 starts at -1, before time 0"),
    ],
)
def test_one_fault_gives_one_line(rows, expected):
    assert check(SHOP, *rows) == [expected]


def test_a_long_booking_clashes_with_each_one_inside_it():
    shop = ShopBuilder().add_route("A", [("M", 9)]).add_route("B", [("M", 1), ("M", 1)]).build()
    found = check(shop, "A 1 1 M 0 9", "B 1 1 M 1 2", "B 1 2 M 5 6")
    assert [line.split(" overlaps ")[1] for line in found] == ["job A operation 1 (0 to 9)"] * 2


def test_a_step_of_zero_length_ignores_its_machine_but_not_its_job():
    shop = ShopBuilder().add_route("A", [("M", 9)]).add_route("B", [("N", 2), ("M", 0)]).build()
    assert check(shop, "A 1 1 M 0 9", "B 1 1 N 0 2", "B 1 2 M 4 4") == []
    assert "before operation 1 ends" in check(shop, "A 1 1 M 0 9", "B 1 1 N 0 2", "B 1 2 M 1 1")[0]


def test_a_name_that_returns_is_matched_in_time_order():
    shop = one_route(("wash", {"tub": 1}), ("cut", {"saw": 2}), ("wash", {"tub": 3}))
    for rows in permutations(["J 1 wash tub 0 1", "J 1 cut saw 1 3", "J 1 wash tub 3 6"]):
        assert check(shop, *rows) == []
    assert len(check(shop, "J 1 wash tub 0 3", "J 1 cut saw 3 5", "J 1 wash tub 5 6")) == 2  # swapped
    assert check(shop, "J 1 wash tub 0 1", "J 1 cut saw 1 3") == [
        "job J operation wash is scheduled once, not twice"
    ]


@given(st.lists(st.sets(st.sampled_from("ABC"), min_size=1).map(sorted), min_size=2, max_size=4))
def test_repeats_at_one_instant_pass_just_when_some_order_of_them_fits(usable):
    shop = one_route(*(("look", dict.fromkeys(machines, 0)) for machines in usable))
    fitting = {tuple(sorted(machines)) for machines in product(*usable)}
    for booked in product("ABC", repeat=len(usable)):
        found = check(shop, *(f"J 1 look {machine} 0 0" for machine in booked))
        assert (not found) == (tuple(sorted(booked)) in fitting)


def test_the_published_schedule_is_accepted():
    spans = [
        "10-15, 15-21, 23-31",
        "6-10, 10-12, 12-15, 15-17, 27-31",
        "0-7, 7-15, 15-24",
        "0-6, 19-23, 23-28, 31-34",
        "7-10, 15-19, 19-23, 24-27, 28-33",
        "0-6, 6-14, 14-23",
    ]
    rows = []
    for job, route, times in zip(paper_shop().jobs, [1, 1, 1, 2, 1, 2], spans, strict=True):
        for step, span in zip(job.routes[route - 1].operations, times.split(", "), strict=True):
            rows.append(f"{job.name} {route} {step.name} {step.options[0].machine} {span.replace('-', ' ')}")
    assert check(paper_shop(), *rows) == []


@given(shops(), st.integers(0, 999).map(Random))
def test_moving_a_booking_is_judged_as_a_check_of_all_pairs_judges_it(shop, chance):
    bookings, now = [], 0
    for job in shop.jobs:
        route = chance.choice(job.routes)
        for step in route.operations:
            machine, ticks = chance.choice(step.options)
            bookings.append(Booking(job.name, route.name, step.name, machine, now, now + ticks))
            now += ticks
    assert violations(shop, Schedule(tuple(chance.sample(bookings, len(bookings))))) == []

    index = chance.randrange(len(bookings))
    old, start = bookings[index], chance.choice(bookings).start + chance.choice([-1, 0, 1])
    bookings[index] = old._replace(start=start, end=start + old.end - old.start)
    clash = any(
        (a.job == b.job and b.start < a.end)
        or (a.machine == b.machine and max(a.start, b.start) < min(a.end, b.end))
        for later, b in enumerate(bookings)
        for a in bookings[:later]
    )
    assert bool(violations(shop, Schedule(tuple(bookings)))) == (clash or start < 0)
