from datetime import datetime, timedelta
from fractions import Fraction

import pytest

from tests.support.plants import HOUR, MINUTE, MONDAY
from tsga.shop.ticks import TICKS_PER_UNIT
from tsga.shop.timescale import SECONDS_IN, Timescale


@pytest.mark.parametrize("unit", SECONDS_IN)
def test_a_date_survives_the_way_through_ticks_to_the_second(unit):
    timescale = Timescale(MONDAY, unit)
    dates = [MONDAY + timedelta(seconds=seconds) for seconds in range(-(10**8), 10**9, 7_654_321)]
    assert [timescale.date_at(timescale.ticks_at(date)) for date in dates] == dates


def test_people_are_shown_dates_and_lengths_of_time():
    dated = Timescale(MONDAY, "minutes")
    assert dated.moment_text(420 * MINUTE) == "Mon 2027-01-04 07:00"
    assert dated.moment_text(MINUTE // 2) == "Mon 2027-01-04 00:00:30"
    assert [dated.span_text(minutes * MINUTE) for minutes in (0, -90, 1441)] == [
        "0 min",
        "-1 h 30 min",
        "1 d 1 min",
    ]


def test_without_a_start_they_are_shown_numbers():
    assert Timescale().moment_text(1_500_000) == Timescale().span_text(1_500_000) == "1.5"
    assert [Timescale(None, "hours").span_text(count * TICKS_PER_UNIT) for count in (1, 2)] == [
        "1 hour",
        "2 hours",
    ]


def test_a_due_date_at_midnight_is_shown_as_the_day_that_ends():
    dated = Timescale(MONDAY, "hours")
    assert dated.due_text(24 * HOUR) == "Mon 2027-01-04"
    assert dated.due_text(25 * HOUR) == "Tue 2027-01-05 01:00"
    never = dated.ticks_at(datetime(9999, 12, 31)) + 24 * HOUR
    assert dated.due_text(never) == "Fri 9999-12-31 23:59:59"


@pytest.mark.parametrize("unit", SECONDS_IN)
def test_whole_seconds_add_up_exactly_and_their_text_reads_back(unit):
    timescale = Timescale(MONDAY, unit)
    assert 86_400 * timescale.ticks_in(1) == timescale.ticks_in(86_400)
    for ticks in (1, -7, timescale.ticks_in(2400), timescale.ticks_in(2400) + 1, 10**16 + 1):
        assert round(Fraction(timescale.text(ticks)) * timescale.per_unit) == ticks


def test_six_decimals_stand_for_the_whole_second_that_they_round():
    hours = Timescale(MONDAY, "hours")
    assert hours.as_meant(666_667 * HOUR // 10**6) == hours.ticks_in(2400)
    assert hours.as_meant(666_668 * HOUR // 10**6) == 666_668 * HOUR // 10**6
