"""One plant, one feasible schedule, and for each rule the least edit that breaks it."""

from dataclasses import replace

import pytest

from tests.support.disturbances import at
from tests.support.plants import HOUR, dated_builder, schedule_in_hours, schedule_of
from tests.support.staffed import OTHER_RULES
from tsga import ShopBuilder, Step
from tsga.shop.replanning import replanned
from tsga.shop.situation import Progress
from tsga.shop.verifier import violations, violations_by_rule

PLANT = (
    dated_builder()
    .add_machine("saw", calendar="days")
    .add_machine("oven", calendar="days")
    .add_changeover("shaft", "gear", 2, machine="saw")
    .add_changeover("(first)", "*", 1, machine="oven")
    .add_route("shaft", [("saw", 7), Step("oven", 3, unbroken=True, wait=10), ("none", 2)])
    .add_route("gear", [Step("saw", 9, needs=()), Step("drill", 1, needs=()), Step("drill", 1, needs=2)])
    .add_route("box", [("bench", 1)])
    .add_route("lid", [("bench", 1)])
    .add_order("shaft")
    .add_order("gear", release=4)
    .add_order("box", after="shaft")
    .add_order("lid")
    .build()
)
FEASIBLE = {
    "shaft 1 1": "saw 8 15",
    "shaft 1 2": "oven 32 35",
    "shaft 1 3": "none 45 47",
    "gear 1 1": "saw 33 58",  # after an hour of changeover on Monday and one on Tuesday
    "gear 1 2": "drill 4 5",
    "gear 1 3": "drill 5 6",
    "box 1 1": "bench 47 48",
    "lid 1 1": "bench 10 11",
}
# At 02:00 the lid has been done, and the box is pinned.
REPLANNED = replanned(
    at(
        PLANT,
        2 * HOUR,
        [Progress("lid", None, "1", None, 0, HOUR // 2), Progress("box", None, "1", None, 47 * HOUR, None)],
    ),
    None,
)
LID_DONE = {"lid 1 1": "bench 0 0.5"}

BROKEN = {
    "every step once": ({"gear 1 3": None}, "job gear operation 3 (route 1) is missing from the schedule"),
    "machine": ({"lid 1 1": "drill 10 11"}, "job lid operation 1 is on machine drill, but needs bench"),
    "duration": (
        {"gear 1 1": "saw 33 42"},
        "job gear operation 1 runs from Tue 2027-01-05 09:00 to Tue 2027-01-05 18:00, "
        "but its 9 h of work on machine saw would end at Wed 2027-01-06 10:00",
    ),
    "open time": (
        {"shaft 1 1": "saw 7 15"},
        "job shaft operation 1 starts at Mon 2027-01-04 07:00, "
        "but machine saw is closed until Mon 2027-01-04 08:00",
    ),
    "unbroken": (
        {"shaft 1 2": "oven 15 34"},
        "job shaft operation 2 (Mon 2027-01-04 15:00 to Tue 2027-01-05 10:00) must run unbroken, "
        "but machine oven closes at Mon 2027-01-04 16:00",
    ),
    "order": (
        {"gear 1 2": "drill 7 8"},
        "job gear operation 3 starts at Mon 2027-01-04 05:00, "
        "before operation 2 ends at Mon 2027-01-04 08:00",
    ),
    "one at a time": (
        {"gear 1 3": "drill 42 43"},
        "job gear operation 3 starts at Tue 2027-01-05 18:00, "
        "before operation 1 ends at Wed 2027-01-06 10:00; a job does one step at a time",
    ),
    "wait": (
        {"shaft 1 3": "none 44 46"},
        "job shaft operation 3 starts at Tue 2027-01-05 20:00, "
        "but the wait of 10 h after operation 2 lasts until Tue 2027-01-05 21:00",
    ),
    "release": (
        {"gear 1 2": "drill 3 4"},
        "job gear operation 2 starts at Mon 2027-01-04 03:00, "
        "before the job's release at Mon 2027-01-04 04:00",
    ),
    "after": (
        {"box 1 1": "bench 46 47"},
        "job box operation 1 starts at Tue 2027-01-05 22:00, "
        "before job shaft is complete at Tue 2027-01-05 23:00",
    ),
    "overlap": (
        {"lid 1 1": "bench 47.5 48.5"},
        "machine bench: job lid operation 1 (Tue 2027-01-05 23:30 to Wed 2027-01-06 00:30) "
        "overlaps job box operation 1 (Tue 2027-01-05 23:00 to Wed 2027-01-06 00:00)",
    ),
    "changeover": (
        {"gear 1 1": "saw 32 57"},
        "machine saw: the changeover from shaft to gear takes 2 h, but job gear operation 1 starts at "
        "Tue 2027-01-05 08:00, with 1 h of open time since job shaft operation 1",
    ),
    "now": (
        {"lid 1 1": "bench -1 0"},
        "job lid operation 1 starts at Sun 2027-01-03 23:00, before the plan's start at Mon 2027-01-04 00:00",
    ),
}
BROKEN_WHEN_REPLANNED = {
    "history": (
        {"lid 1 1": "bench 0 1"},
        "job lid operation 1 was done on machine bench from Mon 2027-01-04 00:00 to Mon 2027-01-04 00:30, "
        "but the schedule has it on bench from Mon 2027-01-04 00:00 to Mon 2027-01-04 01:00",
    ),
    "pins": (
        {**LID_DONE, "box 1 1": "bench 48 49"},
        "job box operation 1 is pinned on machine bench from Tue 2027-01-05 23:00 to Wed 2027-01-06 00:00, "
        "but the schedule has it on bench from Wed 2027-01-06 00:00 to Wed 2027-01-06 01:00",
    ),
}


def edited(edits):
    return schedule_in_hours(*(f"{step} {where}" for step, where in (FEASIBLE | edits).items() if where))


def test_the_schedule_is_feasible_until_it_is_edited():
    assert violations(PLANT, edited({})) == []
    assert violations(REPLANNED, edited(LID_DONE)) == []


@pytest.mark.parametrize("rule", OTHER_RULES)
def test_each_rule_alone_catches_its_own_fault(rule):
    shop, (edits, message) = (
        (PLANT, BROKEN[rule]) if rule in BROKEN else (REPLANNED, BROKEN_WHEN_REPLANNED[rule])
    )
    assert violations_by_rule(shop, edited(edits)) == {rule: [message]}


def test_work_that_fills_a_shift_ends_at_closing_and_not_at_the_next_opening():
    shop = dated_builder().add_machine("saw", calendar="days").add_route("J", [("saw", 8)]).build()
    assert violations(shop, schedule_in_hours("J 1 1 saw 8 16")) == []
    assert list(violations_by_rule(shop, schedule_in_hours("J 1 1 saw 8 32"))) == ["duration"]


def test_the_first_changeover_counts_open_time_from_the_start():
    builder = dated_builder().add_machine("saw", calendar="days").add_changeover("(first)", "J", 1)
    shop = builder.add_route("J", [("saw", 1)]).build()
    assert violations(shop, schedule_in_hours("J 1 1 saw 9 10")) == []
    assert (
        "0 min of open time since the plan's start" in violations(shop, schedule_in_hours("J 1 1 saw 8 9"))[0]
    )


def test_a_step_that_occupies_no_machine_needs_no_open_time_and_no_changeover():
    builder = (
        dated_builder().add_machine("saw", calendar="days").add_changeover("*", "*", 5).add_downtime(0, 8)
    )
    builder.add_route("A", [("none", 3), ("saw", 1), ("saw", 1)]).add_route(
        "B", [("saw", 0), ("none", 3), ("saw", 0)]
    )
    rows = [
        "A 1 1 none 0 3",
        "A 1 2 saw 8 9",
        "A 1 3 saw 9 10",
        "B 1 1 saw 0 0",
        "B 1 2 none 0 3",
        "B 1 3 saw 9 9",
    ]
    assert violations(builder.build(), schedule_in_hours(*rows)) == []


def test_a_wait_holds_up_even_the_steps_that_do_not_need_it_and_the_jobs_after():
    builder = (
        ShopBuilder()
        .add_route("A", [Step("M", 1, wait=5), Step("N", 1, needs=())])
        .add_route("B", [("O", 1)])
    )
    shop = builder.add_order("A").add_order("B", after="A").build()
    assert list(violations_by_rule(shop, schedule_of("A 1 1 M 0 1", "A 1 2 N 5 6", "B 1 1 O 9 10"))) == [
        "wait"
    ]
    assert list(violations_by_rule(shop, schedule_of("A 1 1 M 1 2", "A 1 2 N 0 1", "B 1 1 O 6 7"))) == [
        "after"
    ]


def test_history_may_break_any_rule_but_what_follows_it_may_not():
    rows = [
        Progress("shaft", None, "1", "saw", -3 * HOUR, HOUR),
        Progress("gear", None, "1", "saw", 0, 2 * HOUR),  # closed, too short, too soon and on a busy machine
        Progress("shaft", None, "2", "bench", 0, 3 * HOUR),
    ]
    shop = replanned(at(PLANT, 4 * HOUR, rows), None)
    history = {"shaft 1 1": "saw -3 1", "gear 1 1": "saw 0 2", "shaft 1 2": "bench 0 3"}
    assert violations(shop, edited(history)) == []
    assert list(violations_by_rule(shop, edited(history | {"shaft 1 3": "none 12 14"}))) == ["wait"]
    later = replace(shop, situation=replace(shop.situation, now=5 * HOUR))
    assert violations(later, edited(history)) == [
        "job gear operation 2 starts at Mon 2027-01-04 04:00, before now (Mon 2027-01-04 05:00), "
        "and is neither done nor running"
    ]


def test_a_job_that_has_begun_keeps_its_route():
    builder = ShopBuilder(now=5).add_route("J", [("M", 1)]).add_route("J", [("N", 1)])
    shop = replanned(builder.add_progress("J", 1, 0, 1, route=1).build(), None)
    assert violations(shop, schedule_of("J 2 1 N 5 6")) == [
        "job J must keep route 1, on which a step was done"
    ]
