"""A plant reads the same, however its tables were typed or saved."""

import pytest

from tests.support.plant_files import TABLES, edited, read_tables

TWO_SHIFTS = edited(
    shifts=("07:00,16:00", "07:00,12:00\ndays,Mon-Fri,13:00,16:00"),
    machines="machine,group,calendar\nL1,Lathe,days\nL2,Lathe,days\nOven,,",
    routings="product,route,operation,machine,setup,family\n"
    "Nut,usual,10,Lathe,15,steel\nNut,usual,20,Oven,60,steel\nBolt,usual,10,Lathe,20,brass",
)
JOINED = {
    "operations": "job,step id\nA,A1\nA,A2\nB,B1",
    "operation machines": "step id,machine,duration\nA1,Saw,120\nA2,Mill,60\nB1,Saw,30",
    "plan": "setting,value\nunit,minutes",
}


@pytest.mark.parametrize("table", TABLES)
def test_a_code_fence_round_a_table_is_no_row(table):
    assert read_tables(TABLES | {table: f"```csv\n{TABLES[table]}\n```\n"}) == read_tables(TABLES)


def test_the_settings_are_found_under_a_row_of_headings():
    assert read_tables(TABLES | {"plan": "Values,\n" + TABLES["plan"]})[0] == read_tables(TABLES)[0]


@pytest.mark.parametrize(
    ("table", "name"),
    [
        *(("routings", name) for name in ("Nut", "usual", "Lathe", "steel")),
        ("machines", "Lathe"),
        ("shifts", "days"),
    ],
)
def test_a_stray_full_stop_makes_no_second_name(table, name):
    header, _, rows = TWO_SHIFTS[table].partition("\n")
    slipped = TWO_SHIFTS | {table: header + "\n" + rows.replace(name, f"{name}.", 1)}
    assert read_tables(slipped)[0] == read_tables(TWO_SHIFTS)[0]


def test_a_joined_table_may_have_units_and_a_total():
    machines = "step id,machine,duration\n,,h\nA1,Saw,2\nA2,Mill,1\nB1,Saw,0.5\nTotal,,3.5"
    shop, warnings = read_tables(JOINED | {"operation machines": machines})
    assert (shop, shop.left_out) == (read_tables(JOINED)[0], ())
    assert "line 6: is a total" in warnings


def test_shifts_with_no_days_say_that_they_hold_at_weekends():
    shop, warnings = read_tables(edited(shifts=("Mon-Fri", "")))
    assert len(shop.plant.shifts) == 7
    assert "shifts.csv, line 1: no days are given, so these hours hold at weekends too" in warnings
