"""Dated schedules, out and back, after edits to their numbers or their dates."""

from datetime import datetime

import pytest

import tsga
from tests.support.plant_files import TABLES, edited, read_tables, save_workbook
from tests.support.plants import MINUTE
from tests.support.reading import with_warnings
from tsga.formats.schedules.schedule_file import schedule_csv, schedule_table
from tsga.formats.schedules.schedule_reading import read_earlier, read_schedule
from tsga.shop.schedule import Booking, Schedule

SHOP = read_tables(TABLES)[0]
SCHEDULE = Schedule(
    (
        Booking("W1", "1", "10", "Lathe 1", 60 * MINUTE, 155 * MINUTE),
        Booking("W1", "1", "20", "Oven", 155 * MINUTE, 215 * MINUTE),
        Booking("W2", "1", "10", "Lathe 2", 1500 * MINUTE, 1525 * MINUTE),
    )
)
TEXT = schedule_csv(SCHEDULE, SHOP.plant.timescale).decode()


def earlier_schedule(*arguments):
    return read_earlier(*arguments).schedule


@pytest.fixture
def read(tmp_path):
    def read(text, shop=SHOP, reader=read_schedule, workbook=False):
        path = tmp_path / "schedule"
        save_workbook({"Schedule": text}, path) if workbook else path.write_text(text)
        schedule, warnings = with_warnings(reader, path, shop)
        return [booking.start // MINUTE for booking in schedule.bookings], "\n".join(warnings)

    return read


def test_a_dated_plan_adds_iso_dates_and_timestamps():
    assert TEXT.splitlines()[:2] == [
        "job,route,operation,machine,start,end,start_at,end_at",
        "W1,1,10,Lathe 1,60,155,2027-01-04T07:00:00,2027-01-04T08:35:00",
    ]
    table = schedule_table(SCHEDULE, SHOP.plant.timescale)
    assert table["end_at"][2].as_py() == datetime(2027, 1, 5, 7, 25)
    assert read_schedule(table, SHOP) == read_schedule(table.drop_columns(["start", "end"]), SHOP) == SCHEDULE


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        TEXT.replace("60,155", ","),
        TEXT.replace("2027-01-04T", "04/01/2027 ").replace("2027-01-05T", "05/01/2027 "),
        TEXT.replace("2027-01-04T", "1/4/2027 ").replace("2027-01-05T", "1/5/2027 "),
        "\n".join(",".join(line.split(",")[:4] + line.split(",")[6:]) for line in TEXT.splitlines()).replace(
            "_at", ""
        ),
    ],
    ids=["as written", "numbers cleared", "day first", "month first", "dates as start and end"],
)
def test_it_reads_back_quietly(read, text):
    assert read(text) == ([60, 155, 1500], "")


@pytest.mark.parametrize("workbook", [False, True])
@pytest.mark.parametrize("edit", [("155,215", "150,215"), ("215,2027-01-04T08:35", "215,2027-01-04T08:30")])
def test_an_edit_that_breaks_a_rule_is_never_overlooked(read, edit, workbook):
    starts, warned = read(TEXT.replace(*edit), workbook=workbook)
    assert starts == [60, 150, 1500]
    assert "08:30" in warned and "08:35" in warned


def test_where_both_are_feasible_a_workbook_means_its_dates_and_a_csv_file_its_numbers(read):
    text = TEXT.replace("2027-01-05T07", "2027-01-05T08")
    assert read(text, workbook=True)[0][2] == 1560
    starts, warned = read(text)
    assert starts[2] == 1500
    assert "line 4, start (and 1 more)" in warned and "The numbers were read" in warned


def test_a_row_needs_its_times_unless_it_is_only_a_start_for_the_search(read):
    text = TEXT + "W3,1,10,Oven,,,,"
    with pytest.raises(tsga.InputError, match="line 5, start: is blank"):
        read(text)
    starts, warned = read(text, reader=earlier_schedule)
    assert starts == [60, 155, 1500] and "planned afresh" in warned


def test_an_earlier_schedule_keeps_its_dates_though_the_start_and_the_orders_have_changed(read):
    today = read_tables(edited(orders="job,product\nW2,Nut\nW3,Nut"), start="2027-01-05 06:00")[0]
    assert read(TEXT, today, earlier_schedule) == ([-1380, -1285, 60], "")
