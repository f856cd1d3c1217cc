"""Overtime, several calendars, machines with no queue, and times that no decimal can spell."""

from datetime import datetime

import pytest

import tsga
from tests.support.oracle import proved_optimum
from tests.support.plant_files import edited, problems_in, read_tables
from tests.support.plants import dated_builder, random_plant, with_overtime_and_a_subcontractor
from tests.support.solving import QUICK
from tsga import InputError, ShopBuilder, Step
from tsga.shop.bounds import quick_bound, value_bound
from tsga.shop.calendars import calendars_of


def solved(shop, **arguments):
    return tsga.solve(shop, config=QUICK, iterations=3, **arguments)


def open_hours(tables, machine="Lathe 1", days=14):
    shop, _ = read_tables(tables)
    timescale = shop.plant.timescale
    stretches = calendars_of(shop.plant, [machine])[machine].stretches(0, timescale.ticks_in(days * 86_400))
    return [" to ".join(f"{timescale.date_at(at):%d %H:%M}" for at in span) for span in stretches]


@pytest.mark.parametrize("seed", range(15))
def test_the_search_the_bound_and_the_exact_model_agree(seed, tmp_path):
    shop = with_overtime_and_a_subcontractor(random_plant(seed), seed)
    (config := tmp_path / "alone.toml").write_text("[fast]\neffort = 0.02\nexact = 0")
    result = tsga.solve(shop, config=config, iterations=8, trajectories=2, executor="serial")
    assert result.value == shop.plant.timescale.number(proved_optimum(shop))
    assert value_bound(shop, quick_bound(shop)) <= proved_optimum(shop)


@pytest.mark.parametrize(
    "days",
    ["2027-01-09..2027-01-10", "2027-01-09 - 2027-01-10", "9.1.2027 to 10.1.2027", "9 Jan 2027; 2027-01-10"],
)
def test_a_machine_is_open_whenever_one_of_its_calendars_is(days):
    shifts = f"calendar,days,from,to\ndays,Fri,07:00,16:00\nextra,{days},08:00,12:00"
    tables = edited(shifts=shifts, machines=("2,days", "2,days; extra"))
    assert open_hours(tables) == [
        "08 07:00 to 08 16:00",
        "09 08:00 to 09 12:00",
        "10 08:00 to 10 12:00",
        "15 07:00 to 15 16:00",
    ]


@pytest.mark.parametrize(
    ("days", "cause"),
    [
        ("2027-01-10..2027-01-09", "must run forwards"),
        ("2027-02-30", "nor a date"),
        ("03/04/2027", "could be 3 April or 4 March"),
        ("2027-01-09 08:00", "has a time of day"),
        ("2127-01-09", "more than 20 years from the plan's start"),
    ],
)
def test_doubtful_dates_of_shifts_are_refused(days, cause):
    assert cause in problems_in(edited(shifts=("16:00", f"16:00\ndays,{days},08:00,12:00")))[0]


@pytest.mark.parametrize("end", ["23:59", "23:59:59"])
def test_a_day_that_ends_a_moment_before_midnight_ends_at_midnight(end):
    tables = edited(
        shifts=("07:00,16:00", f"00:00,{end}"), downtime=("06,2027-01-06", f"06,2027-01-06 {end}")
    )
    assert open_hours(tables, days=6) == ["04 06:00 to 06 00:00", "07 00:00 to 09 00:00"]


def test_an_unbroken_step_may_fit_in_overtime_alone():
    builder = (
        dated_builder().add_shift("days", "2027-01-09", "06:00", "18:00").add_machine("oven", calendar="days")
    )
    builder.add_route("J", [Step("oven", 11, unbroken=True)])
    assert solved(builder.build()).value == 5 * 24 + 6 + 11
    with pytest.raises(InputError, match=r"machine oven: its shifts leave no room for job . operation 1"):
        solved(builder.add_route("K", [Step("oven", 11, unbroken=True)]).build())


def test_a_machine_with_dated_shifts_alone_is_open_then_only():
    def shop(hours):
        builder = dated_builder().add_shift("hired", "2027-01-05..2027-01-06", "08:00", "12:00")
        return builder.add_machine("crane", calendar="hired").add_route("J", [("crane", hours)]).build()

    assert solved(shop(7)).value == 2 * 24 + 8 + 3
    with pytest.raises(InputError, match="machine crane: its shifts leave no room for job J operation 1"):
        solved(shop(9))


def test_work_that_is_out_at_a_subcontractor_holds_no_other_up():
    builder = dated_builder(now=9).add_machine("plater", count="unlimited", calendar="days")
    builder.add_changeover("*", "*", 5).add_route("A", [("plater", 6)]).add_route("B", [("plater", 3)])
    assert solved(builder.add_progress("A", 1, 8).build()).schedule["start"].to_pylist() == [8, 9]


@pytest.mark.parametrize("unit", ["seconds", "minutes", "hours", "days"])
def test_frozen_steps_stay_when_the_start_moves_by_twenty_minutes(unit, tmp_path, recwarn):
    routings = "job,machine,duration\n" + "".join(f"J{n},Lathe,0:40:20\n" for n in range(9))
    tables = edited(routings=routings, orders=None, changeovers=None, machines="machine,calendar\nLathe,days")
    first = solved(read_tables(tables, unit=unit)[0], out=tmp_path / "first")
    moved = read_tables(tables, unit=unit, start="2027-01-04 05:40")[0]
    for earlier in (first, first.folder, first.folder / "schedule.csv", first.folder / "schedule.xlsx"):
        again = solved(moved, start_from=earlier, freeze="1 day")
        assert again.schedule["start_at"] == first.schedule["start_at"]
    assert max(first.schedule["end_at"].to_pylist()) == datetime(2027, 1, 4, 13, 3)
    assert not [warning for warning in recwarn if "frozen" in str(warning.message)]


@pytest.mark.parametrize("duration", [2 / 3, 0.666667])
def test_forty_minutes_in_decimal_hours_are_forty_minutes(duration):
    builder = dated_builder().add_machine("saw", calendar="days").add_route("J", [("saw", duration)] * 12)
    assert solved(builder.build()).value == 16


def test_an_order_that_was_done_before_its_release_has_no_flow_time():
    builder = ShopBuilder(objective="flow-time", now=3).add_route("P", [("M", 1), ("M", 1)])
    builder.add_order("early", "P", release=50).add_progress("early", 1, 0, 1).add_order("A", "P")
    shop = builder.build()
    result = solved(shop)
    assert (result.value, result.value_bound) == (5, 5)


@pytest.mark.parametrize("objective", ["tardiness", "late-jobs"])
@pytest.mark.parametrize("change_cost", [10**11, 0.000001])
def test_an_extreme_change_cost_overflows_nothing(objective, change_cost):
    builder = ShopBuilder(objective=objective).add_route("P", [{"M": 10**7, "N": 10**7 + 1}] * 2)
    for number in range(4):
        builder.add_order(f"J{number}", "P", due=0, weight=999_983 - number)
    first = tsga.solve(builder.build(), iterations=2, executor="serial")
    again = tsga.solve(
        builder.build(), iterations=2, executor="serial", start_from=first, change_cost=change_cost
    )
    assert again.value <= first.value


@pytest.mark.parametrize(
    ("edit", "warning"),
    [
        ({"orders": ("Bolt,10", "Bolt,")}, "line 3, quantity: is blank, and counts as 1"),
        ({"shifts": ("07:00,16:00", "12:30,3:30")}, "is a shift of 15 hours. For the same day, write 15:30"),
        ({"shifts": ("07:00,16:00", "8,4")}, "is a shift of 20 hours. For the same day, write 16:00"),
        ({"shifts": ("07:00,16:00", "22:00,6:00")}, None),
        ({"shifts": ("07:00,16:00", "3 pm,4 am")}, None),
    ],
)
def test_likely_slips_get_a_warning(edit, warning):
    warned = read_tables(edited(**edit))[1]
    assert warning in warned if warning else not warned


@pytest.mark.parametrize("typed", ["Lathes", "La the", "CNC lathe", "Lathe 3"])
def test_a_name_that_is_near_a_listed_machines_is_refused_where_machines_have_hours(typed):
    tables = edited(routings=("Bolt,10,Lathe", f"Bolt,10,{typed},1,1,brass\nBolt,20,Wash"))
    assert f"{typed!r} is not among the machines; did you mean 'Lathe" in problems_in(tables)[0]
