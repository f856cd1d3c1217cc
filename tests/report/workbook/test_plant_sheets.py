"""The plant is the one that tests/support/weekend.py draws."""

from dataclasses import replace
from datetime import datetime, timedelta

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from tests.report.under_way import at_the_plater, overdue_saw, with_further_turn
from tests.support.stored_runs import store_run, workshop
from tests.support.weekend import B_FIRST, FRIDAY, booked, weekend_plant, weekend_replan
from tsga.formats.schedules.schedule_file import read_schedule
from tsga.report.files import write_reports
from tsga.shop.plant import Plant
from tsga.shop.replanning import carried_on
from tsga.shop.timescale import Timescale


@pytest.fixture
def written(tmp_path):
    def written(shop, schedule=None):
        write_reports(store_run(tmp_path / "run", shop, schedule))
        return tmp_path / "run" / "schedule.xlsx"

    return written


def rows_of(path, sheet, *headers):
    book = CalamineWorkbook.from_path(path)
    first, *rows = book.get_sheet_by_name(sheet, load_merged_cells=False).to_python()
    return [tuple(row[first.index(header)] for header in headers) for row in rows]


def hours(count):
    return timedelta(hours=count)


def at(hour):
    return FRIDAY + hours(hour)


def test_it_opens_at_the_orders_and_verify_still_reads_it(written):
    shop = weekend_plant()
    path = written(shop, booked(shop))
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["Schedule", "Orders", "Summary", "Routes", "Load", "Machines", "Oven", "Saw"]
    assert book.active.title == "Orders"
    assert read_schedule(path, shop) == booked(shop)
    summary = dict(book["Summary"].values)
    assert [summary[item] for item in ("Tardiness", "Unit", "Late orders")] == [136, "hours", 2]


def test_orders_have_real_dates_and_durations(written):
    path = written(weekend_plant(), booked(weekend_plant()))
    assert rows_of(path, "Orders", "job", "quantity", "due", "complete", "late by", "to spare") == [
        ("C", 1, at(8), at(81), hours(73), ""),
        ("B", 5, FRIDAY.date(), at(79), hours(63), ""),  # due at that day's end
        ("A", 10, FRIDAY.date(), at(4), "", hours(12)),
    ]
    split = rows_of(path, "Orders", "working", "queueing", "changeovers", "closed", "waits", "longest queues")
    assert split[1] == (*map(hours, (8, 4, 1, 64, 2)), "Saw: 4 h")
    assert rows_of(path, "Load", "group", "day", "open", "load %")[-2:] == [
        ("Saw", FRIDAY.date(), hours(8), 100),
        ("Saw", at(72).date(), hours(8), 25),
    ]


def test_a_work_list_has_changeovers_and_a_row_for_each_day_of_a_step(written):
    path = written(weekend_plant(), booked(weekend_plant()))
    assert rows_of(path, "Saw", "day", "no.", "job", "quantity", "operation", "start", "end", "note") == [
        (FRIDAY.date(), 1, "A", 10, "cut", at(0), at(4), ""),
        (FRIDAY.date(), "", "B", "", "Changeover", at(4), at(5), "steel → brass"),
        (FRIDAY.date(), 2, "B", 5, "cut", at(5), at(8), "goes on"),
        (at(72).date(), 2, "B", 5, "cut", at(72), at(74), "continued"),
    ]


def test_history_is_filled_in_and_leaves_the_work_lists(written):
    shop = weekend_replan(now=73, freeze=4)
    path = written(shop, booked(shop))
    assert rows_of(path, "Schedule", "actual_start", "actual_end") == [
        (at(0), at(4)),
        (at(5), ""),
        ("", ""),
        ("", ""),
    ]
    assert rows_of(path, "Saw", "job", "start", "note") == [("B", at(73), "running, began Fri 8 Jan 13:00")]
    assert rows_of(path, "Oven", "job", "note") == [("B", "frozen")]
    blank = openpyxl.load_workbook(path)["Schedule"]["J5"]
    blank.value = datetime(2027, 1, 11, 17)
    assert blank.number_format == "ddd yyyy-mm-dd hh:mm"


def test_a_work_list_says_when_work_is_due_and_where_it_goes_and_has_room_for_actuals(written):
    path = written(weekend_plant(), booked(weekend_plant()))
    assert rows_of(path, "Saw", "job", "due", "next", "began", "ended", "pieces")[::2] == [
        ("A", FRIDAY.date(), "complete", "", "", ""),
        ("B", FRIDAY.date(), "Oven", "", "", ""),
    ]
    assert rows_of(path, "Oven", "next") == [("into C",)]
    saw = openpyxl.load_workbook(path)["Saw"]
    [prompt] = saw.data_validations.dataValidation
    assert "enter them on the sheet Schedule" in prompt.prompt == saw.oddFooter.left.text
    assert [saw.cell(1, column).value for column in prompt.sqref.sorted()[0].bounds[::2]] == [
        "began",
        "pieces",
    ]


@pytest.mark.parametrize("now", [6, 30, 73])
def test_an_overdue_step_stays_on_its_list_also_when_the_machine_is_closed(written, now):
    path = written(*overdue_saw(now))
    assert rows_of(path, "Saw", "day", "job", "end", "note")[0] == (
        at(now).date(),
        "A",
        "",
        "overdue, began Fri 8 Jan 08:00",
    )


def test_a_further_turn_shows_its_own_pieces(written):
    shop = with_further_turn()
    assert rows_of(written(shop, carried_on(shop)), "Saw", "quantity", "note") == [(10, ""), (3, "the rest")]


def test_an_unlimited_machine_has_a_list_by_day_and_no_load(written):
    path = written(*at_the_plater())
    assert rows_of(path, "Plater", "day", "job") == [
        (at(hour).date(), job) for hour in (0, 72) for job in "XYZ"
    ]
    assert rows_of(path, "Machines", "machine", "idle", "utilisation %") == [("Plater", "", "")]
    assert "Load" not in openpyxl.load_workbook(path).sheetnames


def test_finished_orders_are_listed_and_counted_apart(written):
    shop = weekend_replan(now=80)
    path = written(shop, booked(shop))
    assert rows_of(path, "Orders", "job") == [("C",)]
    assert rows_of(path, "Finished", "job", "why late") == [
        ("B", "It began at Fri 8 Jan 13:00, after A on Saw, and took 3 d 2 h, 2 d 16 h of it closed time."),
        ("A", ""),
    ]
    summary = dict(rows_of(path, "Summary", "item", "value"))
    assert [summary[item] for item in ("Late orders", "Finished orders", "Finished late")] == [1, 2, 1]
    assert ("Of those, finished", 1) in rows_of(path, "Changes", "what", "after")


def test_a_reason_and_its_remedy_are_wrapped_in_a_row_tall_enough(written):
    path = written(weekend_plant(), booked(weekend_plant()))
    assert rows_of(path, "Orders", "why late", "what to do")[1] == (
        "It queues 4 h for Saw, behind A.",
        "Raise the weight of B to put it first, or add overtime on Saw.",
    )
    orders = openpyxl.load_workbook(path)["Orders"]
    assert orders["J3"].alignment.wrap_text
    assert (
        orders.row_dimensions[2].height
        > orders.row_dimensions[3].height
        > orders.sheet_format.defaultRowHeight
    )


def test_what_changed(written):
    path = written(weekend_replan(), booked(weekend_replan(), B_FIRST))
    assert rows_of(path, "Changes", "what", "job", "change", "before", "after") == [
        ("Tardiness (hours)", "", "", 136, 62),
        ("Late orders", "", "", 2, 2),
        ("Order's completion", "A", "became late", at(4), at(74)),
        ("Order's completion", "B", "became on time", at(79), at(10)),
        ("Order's completion", "C", "earlier", at(81), at(12)),
        ("Step's start", "B", "reordered", at(5), at(0)),
        ("Step's start", "A", "reordered", at(0), at(6)),
    ]


def test_an_undated_plan_keeps_its_numbers_and_shows_its_unit(written):
    shop = replace(workshop(), plant=Plant(timescale=Timescale(unit="minutes")))
    duration = openpyxl.load_workbook(written(shop))["Mill"]["H2"]
    assert (duration.value, duration.number_format) == (4, 'General" minutes"')
