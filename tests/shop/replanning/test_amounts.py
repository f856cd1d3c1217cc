"""Ticks, times of day, pieces and pauses in rows of progress."""

from datetime import time

import pytest

import tsga
from tests.support.plants import HOUR, dated_builder, schedule_in_hours
from tests.support.reading import with_warnings
from tests.support.solving import QUICK
from tsga import InputError, Step
from tsga.shop.replanning import replanned

EARLIER = schedule_in_hours("J 1 1 lathe 8 14", "J 1 2 mill 14 15")


def history(now, *rows, earlier=EARLIER):
    """Ten pieces take 1 + 10 x 0.5 hours on the lathe, which is open from 8 to 16."""
    builder = dated_builder(now=now).add_machine("lathe", calendar="days").add_order("J", quantity=10)
    builder.add_route("J", [Step("lathe", 1, per_piece=0.5), ("mill", 1)])
    for row in rows:
        builder.add_progress("J", 1, **row)
    shop, warned = with_warnings(replanned, builder.build(), earlier)
    steps = [
        f"{state} {step.start / HOUR:g} {step.end / HOUR:g}"
        for state in ("done", "running")
        for step in getattr(shop.situation, state)
    ]
    rests = [f"rest {step.least_ticks / HOUR:g}" for step in shop.operations() if step.pieces]
    return steps + rests, "\n".join(warned)


@pytest.mark.parametrize(
    ("now", "row", "expected"),
    [
        (15, {"done": True}, ["done 8 14"]),
        (13, {"done": True}, ["done 8 13"]),  # the planned end does not fit before now
        (15, {"end": 12}, ["done 8 12"]),
        (15, {"start": 9, "done": True}, ["done 9 14"]),
        (34, {"start": time(15), "end": time(9)}, ["done 15 33"]),
        (34, {"end": time(11)}, ["done 8 11"]),  # 11:00 has not yet come on Tuesday
        (15, {"pieces": 6}, ["running 8 33"]),  # two hours more, of which one is left today
        (15, {"left": 0.5}, ["running 8 15.5"]),
        (12, {"pieces": 10}, ["done 8 12"]),
        (12, {"start": 11.5, "pieces": 0}, ["running 11.5 33.5"]),  # half of the set-up is still to do
        (12, {"end": 11, "pieces": 4}, ["done 8 11", "rest 4"]),
        (12, {"end": 11, "left": 2}, ["done 8 11", "rest 2"]),
        (15, {"end": 14, "scrap": 2}, ["done 8 14", "rest 2"]),
        (15, {"end": 14, "pieces": 12}, ["done 8 14"]),
    ],
)
def test_what_one_row_means(now, row, expected):
    assert history(now, row)[0] == expected


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ({"start": 12, "end": 14, "pieces": 8}, ["done 8 14"]),
        ({"start": 12, "end": 14}, ["done 8 14"]),
        ({"start": 12, "pieces": 7}, ["running 8 15.5"]),
        ({"start": 12, "end": 14, "pieces": 4}, ["done 8 14", "rest 3"]),
    ],
)
def test_the_rows_of_a_pause_are_one_step_and_their_pieces_add_up(second, expected):
    assert history(15, {"start": 8, "end": 10, "pieces": 2}, second)[0] == expected


def test_a_tick_with_too_few_pieces_closes_the_step_and_says_so():
    steps, warned = history(15, {"done": True, "pieces": 9})
    assert steps == ["done 8 14"] and "ticked off with 9 of 10 pieces" in warned


def test_with_no_earlier_schedule_missing_times_follow_from_the_work():
    assert history(34, {"end": 33}, earlier=None)[0] == ["done 11 33"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([{"start": 8, "end": 11}, {"start": 10, "end": 12}], "row 2: .* progress, row 1, for the same time"),
        ([{"start": 8}, {"start": 10, "end": 12}], "row 2: .* progress, row 1, which has no end"),
        ([{}], "give a start, an end, done, pieces, left or scrap"),
        ([{"done": "yes"}], "done must be True or False"),
        ([{"pieces": -1}], "pieces"),
    ],
)
def test_rows_that_make_no_sense_are_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        history(15, *rows)


def test_the_rest_of_a_step_may_take_any_of_its_machines():
    builder = dated_builder(now=10).add_route("J", [Step({"old": 1, "new": 2}, per_piece=1)])
    builder.add_order("J", quantity=10).add_downtime(10, 99, machine="old")
    builder.add_progress("J", 1, 5, 10, machine="old", pieces=4)
    schedule = tsga.solve(builder.build(), config=QUICK, iterations=2).schedule
    assert schedule.select(["machine", "start", "end"]).to_pylist() == [
        {"machine": "old", "start": 5, "end": 10},
        {"machine": "new", "start": 10, "end": 10 + 2 + 6},
    ]
