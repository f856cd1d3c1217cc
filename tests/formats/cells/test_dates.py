from datetime import datetime, timedelta

import pytest

import tsga
from tests.support.plants import MINUTE, UNIT
from tsga.formats.cells.clock import parse_clock
from tsga.formats.cells.dates import orders_shown, settled, written_date
from tsga.formats.cells.moments import parse_span
from tsga.formats.cells.weekdays import days_text, parse_days
from tsga.shop.timescale import Timescale

PLAN = Timescale(datetime(2027, 1, 4, 6), "minutes")


def date_of(cell, *others):
    return settled(written_date(cell), orders_shown(others), cell)


@pytest.mark.parametrize(
    "day",
    [
        *(
            "2027-03-25",
            "2027/3/25",
            "2027.03.25",
            "2027年3月25日",
            "20270325",
            "25/03/2027",
            "3/25/27",
            "25.03.2027",
        ),
        *("25-03-2027", "25 Mar 2027", "25-MAR-27", "25th of March 2027", "March 25, 2027", "Mar. 25 2027"),
        *(
            "Thu 2027-03-25",
            "Thursday, March 25, 2027",
            "Do., 25. März 2027",
            "25 de marzo de 2027",
            "25Mar2027",
        ),
    ],
)
def test_the_usual_spellings_with_and_without_a_time(day):
    assert (date_of(day), written_date(day).is_bare) == (datetime(2027, 3, 25), True)
    for time in (" 14:30", "T14:30:00", ", 2:30 PM", " 14.30", " 14:30:00.000", "T14:30:00Z", " 14:30+01:00"):
        assert (date_of(day + time), written_date(day + time).is_bare) == (
            datetime(2027, 3, 25, 14, 30),
            False,
        )


def test_24_00_is_the_next_midnight():
    assert date_of("2027-03-25 24:00") == datetime(2027, 3, 26)


def test_other_dates_a_weekday_or_dots_show_the_order():
    assert date_of("03/04/2027", "25/04/2027") == date_of("03.04.2027") == datetime(2027, 4, 3)
    assert date_of("03/04/2027", "04/25/2027") == date_of("Thu 03/04/2027") == datetime(2027, 3, 4)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (
            ["03/04/2027", "2027-04-25", "04/04/2027"],
            "no other date shows which. Write it as 2027-04-03 or 2027-03-04",
        ),
        (["03/04/2027", "25/04/2027", "04/25/2027"], "in both orders"),
        (["2027-02-30"], "not a day of the calendar"),
        (["Mon 2027-03-25"], "is a Thu"),
        (["2027-03-25 25:00"], "not a time of day"),
    ],
)
def test_a_date_in_doubt_is_refused(cells, cause):
    with pytest.raises(ValueError, match=cause):
        date_of(*cells)


@pytest.mark.parametrize("cell", ["12.5", "1.234.567", "week 12", "10 Saw 20", "3/4", "46391"])
def test_other_text_is_no_date(cell):
    assert written_date(cell) is None


def test_times_of_day():
    assert {
        parse_clock(cell) for cell in ("7:30", "07:30:00", "0730", "730", "7.30", "7h30", "7:30 a.m.")
    } == {27_000}
    assert [parse_clock(cell) // 3600 for cell in ("7", "12 am", "12pm", "noon", "10 PM", "24:00")] == [
        7,
        0,
        12,
        12,
        22,
        24,
    ]
    for cell in ("7.5", "24:01", "13 pm", "0.25", "early"):
        with pytest.raises(ValueError, match="not a time of day"):
            parse_clock(cell)


@pytest.mark.parametrize(
    ("cells", "days"),
    [
        (
            ["Mon-Fri", "monday to friday", "Mo–Fr", "weekdays", "Mon-Tue-Wed-Thu-Fri", "周一至周五"],
            (0, 1, 2, 3, 4),
        ),
        (["Mon; Wed", "wed, mon", "Mon/Wed", "Mon & Wed", "Mon. and Wed.", "Mo Mi"], (0, 2)),
        (["daily", "Every day", "Mon-Sun", "weekdays; weekend"], (0, 1, 2, 3, 4, 5, 6)),
        (["Sun-Tue", "So-Di"], (0, 1, 6)),
    ],
)
def test_days(cells, days):
    assert {parse_days(cell) for cell in [*cells, days_text(days)]} == {days}


@pytest.mark.parametrize("cell", ["Mon-", "T", "1-5", "Mon-Fry", ";"])
def test_days_in_doubt_are_refused(cell):
    with pytest.raises(ValueError, match="not a list of days"):
        parse_days(cell)


def test_freeze_as_people_give_it():
    assert {parse_span(value, PLAN) for value in ("1 day", "24h", 1440, "24:00", timedelta(days=1))} == {
        1440 * MINUTE
    }
    assert parse_span(2.5, Timescale()) == 2.5 * UNIT


@pytest.mark.parametrize(
    ("value", "timescale", "cause"),
    [
        ("2h", Timescale(), "--freeze: .*--unit"),
        ("2:00", Timescale(), "--freeze: .*--unit"),
        (-1, PLAN, "--freeze: -1 is negative"),
    ],
)
def test_freeze_is_refused_by_its_flag(value, timescale, cause):
    with pytest.raises(tsga.InputError, match=cause):
        parse_span(value, timescale)
