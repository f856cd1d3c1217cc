from datetime import UTC, date, datetime, time
from fractions import Fraction

import pandas as pd
import pytest

from tests.support.plants import HOUR, UNIT, dated_builder
from tsga import InputError, InputWarning, ShopBuilder, Step
from tsga.shop.plant import Changeover, Downtime, Machine
from tsga.shop.situation import Progress


def test_every_table_reaches_the_shop():
    shop = (
        dated_builder(objective="tardiness", now="2027-01-04 09:00")
        .add_order("WO-1", "shaft", quantity=10, release=date(2027, 1, 5), due=date(2027, 1, 5), weight=1.5)
        .add_order("WO-2", "shaft", due=datetime(2027, 1, 5, 12), after="WO-1")
        .add_route("shaft", [Step("Lathe", 1, per_piece=0.5, name=10, family="steel", wait=2, unbroken=True)])
        .add_route("unwanted", [("press", 1)])
        .add_machine("Lathe", count=2, group="Turning", calendar="days")
        .add_downtime("2027-01-06", "2027-01-06", machine="Lathe 2")
        .add_changeover("*", "steel", 0.25, machine="Turning")
        .add_progress("WO-1", 10, 8, machine="Lathe 1")
        .build()
    )
    first, second = shop.jobs
    assert first[2:] == ("shaft", 10, 24 * HOUR, 48 * HOUR, Fraction(3, 2), ())  # due at that day's end
    assert (second.due, second.after) == (36 * HOUR, ("WO-1",))
    step = first.routes[0].operations[0]
    assert step[:5] == ("10", (("Lathe 1", 6 * HOUR), ("Lathe 2", 6 * HOUR)), "steel", 2 * HOUR, True)
    assert shop.plant.machines[1] == Machine("Lathe 2", ("Lathe", "Turning"), ("days",))
    assert shop.plant.downtime == (Downtime("Lathe 2", 48 * HOUR, 72 * HOUR),)
    assert shop.plant.changeovers == (Changeover("Turning", "*", "steel", HOUR // 4),)
    assert shop.situation.now == 9 * HOUR
    assert shop.situation.progress == (Progress("WO-1", None, "10", "Lathe 1", 8 * HOUR, None),)


def test_alternative_machines_may_each_have_their_own_pace():
    builder = ShopBuilder().add_route("J", [Step({"old": 1, "new": 5}, per_piece={"new": 1, "old": 3})])
    step = next(builder.add_order("J", quantity=10).build().operations())
    assert step.options == (("old", 31 * UNIT), ("new", 15 * UNIT))


@pytest.mark.parametrize(
    ("days", "numbers"),
    [
        ("daily", [0, 1, 2, 3, 4, 5, 6]),
        ("Sat-Mon", [0, 5, 6]),
        ("mon; Wednesday", [0, 2]),
        (["Tue", "Thu-Fri"], [1, 3, 4]),
    ],
)
def test_days_of_the_week(days, numbers):
    shop = (
        ShopBuilder(start="2027-01-04", unit="hours")
        .add_shift("late", days, time(16), "24:00")
        .add_route("J", [("M", 1)])
        .build()
    )
    assert [shift[1:] for shift in shop.plant.shifts] == [(day, 16 * 3600, 0) for day in numbers]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda plant: plant.add_shift("c", "Mon to Fri", "7:00", "9:00"),
            "calendar c: the days must be such as",
        ),
        (
            lambda plant: plant.add_shift("c", "Mon", 7, 9),
            "calendar c: a time of day must be such as '07:30'",
        ),
        (
            lambda plant: plant.add_order("K", due="03/04/2027"),
            "job K: due must be a date, a datetime or text",
        ),
        (lambda plant: plant.add_order("K", due=pd.NaT), "job K: due must be a date"),
        (lambda plant: plant.add_order("K", due=datetime(2027, 1, 4, tzinfo=UTC)), "has a time zone"),
        (lambda plant: plant.add_order("K", quantity=-1), "job K: the quantity must be from 0"),
        (lambda plant: plant.add_order("J"), "job J is already ordered"),
        (lambda plant: plant.add_machine("saw", count=2), "machine saw 2 is already listed"),
        (lambda plant: plant.add_machine("mill", count=0), "the count must be from 1"),
        (
            lambda plant: plant.add_changeover("a", "b", "5"),
            "changeover from a to b: the duration must be a number",
        ),
        (lambda plant: plant.add_route("K", [Step("M", wait=-1)]), "step 1: the wait must be from 0"),
        (lambda plant: plant.add_route("K", [Step("M", unbroken="no")]), "unbroken must be True or False"),
        (lambda plant: plant.add_route("K", [Step({"M": 1}, 2)]), "leave the step's own duration out"),
        (
            lambda plant: plant.add_route("K", [Step("M", per_piece={"N": 1})]),
            "must name the step's machines",
        ),
        (lambda plant: plant.add_route("K", [Step("M", needs=7)]), "there is no operation '7'"),
    ],
)
def test_a_bad_call_is_refused_and_changes_nothing(call, message):
    builder = dated_builder().add_route("J", [("saw 2", 1)]).add_order("J").add_machine("saw 2")
    before = builder.build()
    with pytest.raises(InputError, match=message):
        call(builder)
    assert builder.build() == before


def test_dates_need_a_start_and_a_start_needs_a_unit():
    with pytest.raises(InputError, match="for dates, give the builder a start"):
        ShopBuilder().add_order("J", due=date(2027, 1, 4))
    with pytest.raises(InputError, match="needs the unit"):
        ShopBuilder(start=date(2027, 1, 4))


def test_names_that_stand_for_nothing_are_reported_together():
    builder = ShopBuilder().add_route("shaft", [("lathe", 1)]).add_order("A", "shatf")
    with pytest.raises(InputError) as error:
        builder.add_downtime(0, 1, machine="lath").build()
    assert error.value.problems == (
        "job A: there is no product 'shatf'; did you mean 'shaft'?",
        "downtime: there is no machine 'lath'; did you mean 'lathe'?",
    )


def test_a_family_that_no_step_has_is_only_worth_a_warning():
    builder = ShopBuilder().add_route("J", [Step("M", 1, family="steel")]).add_changeover("*", "steal", 1)
    with pytest.warns(InputWarning, match="there is no family 'steal'; did you mean 'steel'"):
        builder.build()
