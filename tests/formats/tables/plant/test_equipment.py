"""Machines, hours, holidays and changeovers as systems export them."""

import pytest

from tests.support.exports import MONDAY, hours_in, left_out_of, refusal_of, shop_of, times_in
from tests.support.plants import UNIT
from tsga.shop.plant import Changeover

ON_STD = {"machines": "Machine,Calendar\nLathe,Std\nTable,\nPress,"}
SPLIT = "Mon 08:00-12:00, Mon 13:00-17:00"


@pytest.mark.parametrize(
    ("tables", "hours"),
    [
        ({"hours": "Workstation,Day,Start Time,End Time\nLathe,Mon,8:00,12:00\n,Mon,13:00,17:00"}, SPLIT),
        ({"shifts": "Days,Start,End,Break Start,Break End\nMon,8:00,17:00,12:00,13:00"}, SPLIT),
        ({"shifts": "Day,From,To\nMon,Closed,Closed\nTue,8.5,23.99"}, "Tue 08:30-00:00"),
        ({"machines": "Machine,Days,From,To\nLathe,Mon,8,12\n,,13,17\nTable\nPress"}, SPLIT),
        ({"Sheet2": "Day,From,To\nMon,8:00,12:00\nMon,13:00,17:00"}, SPLIT),
        (
            {"Workstation Working Hour": "Workstation,Start Time,End Time\nLathe,8:00,9:00"},
            "Mon 08:00-09:00, Tue 08:00-09:00",
        ),
        (
            {"machines": "Name,Working days,Start Time,End Time\nLathe,Tue,8:00,16:00\nTable,,,\nPress,,,"},
            "Tue 08:00-16:00",
        ),
        (
            ON_STD | {"shifts": "Calendar,Day,Type,From,To\nStd,Mon,Work,8,17\nStd,Mon,Lunch break,12,13"},
            SPLIT,
        ),
        (
            ON_STD
            | {"shifts": "Calendar,Day,Period,From,To\nStd,Mon,Before lunch,8,12\nStd,Mon,After lunch,13,17"},
            SPLIT,
        ),
        (
            ON_STD | {"shifts": "Calendar,Day,Type,From,To\nStd,Mon,,22:00,6:00\nStd,Mon,Break,2:00,2:30"},
            "Mon 22:00-02:00, Tue 02:30-06:00",
        ),
        (
            ON_STD | {"shifts": "Calendar,Day,Type,From,To\nStd,daily,,8,9\nStd,Mon,Closed,,"},
            "Tue 08:00-09:00",
        ),
        (
            ON_STD | {"shifts": "Calendar,Day,From,To,Hours\nStd,Mon,0:00,0:00,0\nStd,Tue,8,9,1"},
            "Tue 08:00-09:00",
        ),
        (ON_STD | {"shifts": "Calendar,Day,From,To\nStd,Mon,,\nStd,Tue,8,9"}, "Tue 08:00-09:00"),
        (
            ON_STD | {"shifts": "Calendar,Day,From,To,Enabled\nStd,Mon,8,9,0\nStd,Tue,8,9,1"},
            "Tue 08:00-09:00",
        ),
        (
            ON_STD | {"shifts": "Calendar,Day,Work from,Work to\nStd,Mon,8.5,16.25\nStd,Tue,8.0,12.3333"},
            "Mon 08:30-16:15, Tue 08:00-12:20",
        ),
        (ON_STD | {"shifts": "Calendar,Day,From,To\nStd,Mon,8.30,16.15"}, "Mon 08:30-16:15"),
        (
            ON_STD | {"shifts": "Calendar,Mon,Tue,Wed,Thu,Fri,From,To\nStd,no,yes,no,no,no,8,9"},
            "Tue 08:00-09:00",
        ),
    ],
)
def test_hours(tables, hours):
    assert hours_in(shop_of(tables, start=MONDAY)) == hours


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"shifts": "Shift,Days,From,To\nEarly,Mon,6,14"}, "no machine is on these shifts"),
        ({"shifts": "Shift,Days,Opening\nEarly,Mon,6-14"}, "has no from or to column"),
        (
            {"Shift rota": "Team,Monday,Tuesday,Wednesday,Thursday,Friday\nA,6-14,6-14,-,-,-"},
            "has no from",
        ),
        (ON_STD | {"shifts": "Calendar,Wd,From,To\nStd,1,6,14"}, "add --column 'shifts.days=Wd'"),
        (
            ON_STD | {"shifts": "Calendar,Day,From,To\nStd,Mon,7.50,16.00"},
            "hours and minutes, or decimal hours",
        ),
        (
            ON_STD | {"shifts": "Calendar,Day,Type,From,To\nStd,Mon,,8,9\nStd,2027-03-08,Closed,,"},
            "List it as downtime",
        ),
        (
            ON_STD | {"shifts": "Calendar,Day,From,To,Hours\nStd,Mon,8,8,0\nOld,Mon,8,9,1"},
            "Lathe never opens",
        ),
        ({"hours": "Machine,Day,From,To\nLath,Mon,8,9"}, "did you mean 'Lathe'"),
        (
            {"downtime": "Area,From,To\nHall 2,2027-03-01,2027-03-01"},
            "no machine column, and 'Area' could be it",
        ),
        ({"downtime": "Note,From,To\nLathe,2027-03-01,2027-03-01"}, "column 'Note' names machines"),
        ({"holidays": "Holiday List,Date\nNorth,2027-03-01\nSouth,2027-03-02"}, "holds several lists"),
        (
            {"holidays": "Date\n2027-03-01", "machines": "Machine,Holiday List\nLathe,North"},
            "no holiday is on the list",
        ),
        ({"Setup matrix": "Was,Becomes,Min\nHub,Lid,5"}, "has no from or to column"),
        ({"setups": "Line,From,To,Min\nA,Hub,Lid,5"}, "no machine column, and 'Line' could be it"),
        ({"shifts": "Day,From,To\nMon,8,17", "Breaks": "Day,From,To\nMon,12,13"}, "a second table of shifts"),
        ({"operations": "Item,Machine,Time,Hue\nA,M,1,red", "setups": "From,To,Min\nred,*,5"}, "family=Hue"),
        ({"operations": "Item,Machine,Setup,Pcs/Hr\nHub,Saw,1,2"}, "Give the time for one piece as"),
        ({"machines": "Machine,Efficiency\nLathe,0"}, "would be 0.0%"),
        ({"operations": "Item,Machine,Setup,Tk\nHub,Saw,1,2"}, "there is no run time, and 'Tk' could be it"),
    ],
)
def test_what_must_make_the_plan_wrong_is_refused(tables, cause):
    assert cause in refusal_of(tables, start=MONDAY, unit="minutes")


def test_hours_need_a_start():
    assert "start" in refusal_of({"hours": "Machine,Day,From,To\nLathe,Mon,8,9"}, workbook=True)


@pytest.mark.parametrize(
    ("tables", "entry"),
    [
        ({"hours": "Machine,Day,From,To,Hours\nLathe,Mon,8,17,8"}, "less than the row's length"),
        ({"machines": "Machine,Capacity\nLathe,2"}, "column 'Capacity' is not used"),
        ({"machines": "Machine,Start\nLathe,2019-01-01"}, "column 'Start' is not used"),
        ({"changeovers": "from,to,duration\nred,blue,5"}, "no step is of the family"),
        ({"Stock": "Item,On hand\nHub,5"}, "Stock.csv is not used"),
        ({"Customer wishes": "Order,Item,Customer\n1,Hub,Acme"}, "Customer wishes.csv is not used"),
        (
            {"machines": "Machine,Holiday List\nLathe,", "holidays": "List,Date\nOffice,2027-03-01"},
            "no machine names",
        ),
        ({"Days off": "When\n2027-03-01"}, "Days off.csv is not used"),
        ({"orders": "Order,Item,Wanted by customer\n1,Hub,2027-03-05"}, "'Wanted by customer' is not used"),
    ],
)
def test_what_is_left_out(tables, entry):
    assert entry in left_out_of(tables, start=MONDAY)


def test_notes_prices_and_empty_tables_are_harmless():
    tables = {"Prices": "Item,EUR\nHub,5", "Customers": "Name,Town\nAcme,Ayr", "Stock": "Item,On hand"}
    assert shop_of(tables | {"machines": "Machine,Description,Cost per hour\nLathe,old,5"}) == shop_of({})


@pytest.mark.parametrize(
    ("machines", "times"),
    [
        ("Machine,Machine Type\nL1,Lathe\nL2,Lathe\nTable,", "L1 10 | L2 10 > Table 1"),
        ("Machine,Work Center\nL1,Lathe\nL2,Lathe\nTable,", "L1 10 | L2 10 > Table 1"),
        ("Workstation,Job Capacity\nLathe,2\nTable,1", "Lathe 1 10 | Lathe 2 10 > Table 1"),
        (
            "Machine,Alternative Workcenters,Efficiency\nLathe,Spare,100\nSpare,,80",
            "Lathe 10 | Spare 12.5 > Table 1",
        ),
        ("Machine,Efficiency\nLathe,0.5\nTable,200%", "Lathe 20 > Table 0.5"),
        (
            "Machine,Count,Efficiency,Setup Time,Cleanup Time\nLathe,2,50,5,2",
            "Lathe 1 27 | Lathe 2 27 > Table 1",
        ),
    ],
)
def test_what_a_machines_row_does_to_its_steps(machines, times):
    assert (
        times_in(shop_of({"machines": machines + "\nPress" + "\nTable" * ("Table" not in machines)}))["Hub"]
        == times
    )


def test_a_list_of_holidays_closes_only_its_machines():
    tables = {
        "machines": "Machine,Holiday List\nLathe,North\nTable,South\nPress,",
        "Holiday List": "List,Date,Note\nNorth,2027-03-01,Fair\nSouth,2027-03-02,\nWest,2027-03-03,",
    }
    assert [(row.machine, row.reason) for row in shop_of(tables, start=MONDAY).plant.downtime] == [
        ("Lathe", "Fair"),
        ("Table", None),
    ]


@pytest.mark.parametrize(
    "table",
    [
        "From Setup,To Setup,Duration\nHub,Lid,15\nLid,Hub,30",
        "from/to,Hub,Lid\nHub,-,15\nLid,30,",
        "from/to,Hub,Lid,Notes\nHub,,15,wash\nLid,30,,\nTotal,30,15,",
        "Changeovers in hours,,\n,Hub,Lid\nHub,x,0.25\nLid,0.5,x",
        "to \\ from,Hub,Lid\nLid,15,\nHub,,30",
    ],
)
def test_changeovers_as_rows_or_as_a_grid(table):
    assert shop_of({"Setup matrix": table}).plant.changeovers == (
        Changeover(None, "Hub", "Lid", 15 * UNIT),
        Changeover(None, "Lid", "Hub", 30 * UNIT),
    )


def test_a_grid_for_each_machine_and_its_faults_by_cell():
    grid = "Machine,From,Hub,Lid\nLathe,Hub,,1\n,Lid,2,\nPress,Hub,,3"
    assert [row.machine for row in shop_of({"changeovers": grid}).plant.changeovers] == [
        "Lathe",
        "Lathe",
        "Press",
    ]
    assert "cell C3" in refusal_of({"changeovers": grid.replace("2", "two")}, workbook=True)


def test_odoos_expected_duration_is_in_minutes_and_allows_for_the_work_center():
    tables = {
        "operations": "Manufacturing Order,Work Order,Work Center,Expected Duration\nMO,Cut,Saw,75:30",
        "Work Centers": "Work Center,Time Efficiency,Setup Time\nSaw,80,10",
    }
    assert times_in(shop_of(tables)) == {"MO": "Saw 75.5"}


def test_a_machines_type_stands_in_where_a_step_names_none():
    steps = "Order,Op,Workstation Type,Workstation,Time\nA,1,Lathe,,5\nA,2,Lathe,L2,6"
    tables = {"operations": steps, "machines": "Machine,Type\nL1,Lathe\nL2,Lathe"}
    assert times_in(shop_of(tables)) == {"A": "L1 5 | L2 5 > L2 6"}
