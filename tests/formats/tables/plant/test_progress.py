from datetime import datetime

import openpyxl
import pytest

from tests.support.plant_files import TABLES, edited, problems_in, read_tables
from tests.support.plants import MINUTE
from tsga.shop.situation import Progress, TimeOfDay

HOUR = 60 * MINUTE
HEADER = "job,operation,machine,start,end\n"


def test_rows_get_the_shops_spelling_and_an_order_that_has_gone_is_kept():
    rows = "w1,010,lathe 2,2027-01-04 07:00,2027-01-04 09:00\nW2,10,,,\nOld,5,,180,"
    situation = read_tables(edited(progress=HEADER + rows))[0].situation
    assert situation.progress == (
        Progress("W1", None, "10", "Lathe 2", HOUR, 3 * HOUR),
        Progress("Old", None, "5", None, 3 * HOUR, None),
    )
    assert situation.progress_sources == ("progress.csv, line 2", "progress.csv, line 4")


@pytest.mark.parametrize(
    ("start", "end", "now", "hours"),
    [
        ("2027-01-04 22:00", "2027-01-05", None, 18),  # a spreadsheet's midnight
        ("2027-01-04 07:00", "2027-01-04", None, 18),
        ("2027-01-04", "2027-01-05", None, 42),
        ("2027-01-04", "2027-01-05", "2027-01-05 10:00", 28),  # it cannot have ended after now
    ],
)
def test_an_end_without_a_time_of_day(start, end, now, hours):
    shop, _ = read_tables(edited(progress=f"{HEADER}W1,10,,{start},{end}"), now=now)
    assert shop.situation.progress[0].end == hours * HOUR


def test_what_cannot_be_understood_is_refused_by_row():
    rows = "W1,10,,,2027-01-04 29:00\n,10,,2027-01-04 07:00,\nW1,20,,this morning,"
    problems = problems_in(edited(progress=HEADER + rows))
    assert [problem.partition("progress.csv, ")[2].partition(",")[0] for problem in problems] == [
        f"line {number}" for number in (2, 3, 4)
    ]


def test_a_schedule_whose_actual_times_were_filled_in(tmp_path):
    book, at = openpyxl.Workbook(), datetime(2027, 1, 4, 7)
    book.active.title = "Schedule"
    book.active.append(
        [
            "job",
            "route",
            "operation",
            "machine",
            "start",
            "end",
            "start_at",
            "end_at",
            "actual_start",
            "actual_end",
        ]
    )
    book.active.append(["W1", "1", "10", "Lathe 1", 60, 155, at, at, at.replace(hour=8), None])
    book.active.append(["W1", "1", "20", "Oven", 155, 215, at, at, None, None])
    book.create_sheet("Orders").append(["job", "due"])
    book.save(tmp_path / "schedule.xlsx")
    shop, warned = read_tables(TABLES, progress=tmp_path / "schedule.xlsx")
    assert (shop.situation.progress, warned) == (
        (Progress("W1", "1", "10", "Lathe 1", 2 * HOUR, None, apart=True),),
        "",
    )


@pytest.mark.parametrize("workbook", [False, True])
@pytest.mark.parametrize(
    ("column", "cell", "said"),
    [
        *[("done", tick, {"done": True}) for tick in ("x", "✓", "yes", "TRUE", "1", "done")],
        ("done", "no", {"done": False}),
        ("pieces", "12", {"pieces": 12}),
        ("pieces", "25 %", {"pieces": 10}),
        ("left", "90", {"left": 90 * MINUTE}),
        ("left", "1.5 h", {"left": 90 * MINUTE}),
        ("left", "12 pieces", {"pieces_left": 12}),
        ("scrap", "3", {"scrap": 3}),
        ("end", "9:30", {"end": TimeOfDay(9 * 3600 + 1800)}),
        ("start", "2 pm", {"start": TimeOfDay(14 * 3600)}),
        ("start", "Free", {"frees": True}),
    ],
)
def test_one_cell_is_enough_for_a_row(column, cell, said, workbook):
    shop, warned = read_tables(edited(progress=f"job,operation,{column}\nW1,10,{cell}"), workbook)
    assert shop.situation.progress == (Progress("W1", None, "10", None, None, None)._replace(**said),)
    assert not warned


@pytest.mark.parametrize("cell", ["12", "half", "?"])
def test_what_may_not_be_a_tick_is_refused(cell):
    assert "is not a tick" in problems_in(edited(progress=f"job,operation,done\nW1,10,{cell}"))[0]
