from datetime import datetime, timedelta
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from tests.support.plants import HOUR, MONDAY
from tsga.shop.calendars import calendars_of
from tsga.shop.calendars.open_time import WEEKS_LISTED, Calendar
from tsga.shop.plant import Downtime, Machine, Plant, Shift
from tsga.shop.timescale import Timescale

SHIFTS = st.lists(st.tuples(st.integers(0, 6), st.integers(0, 23), st.integers(0, 24)), max_size=9)
DOWNTIME = st.lists(st.tuples(st.integers(-30, 400), st.integers(1, 90)), max_size=4)
OVERTIME = st.lists(st.tuples(st.integers(-2, 20), st.integers(0, 23), st.integers(0, 24)), max_size=4)


def calendar_of(start, shifts, downtime=(), overtime=()):
    dated = [(MONDAY.date() + timedelta(day), *hours) for day, *hours in overtime]
    plant = Plant(
        machines=(Machine("saw", (), ("days",) if shifts or dated else ()),),
        shifts=tuple(
            Shift("days", day, opens * 3600, closes * 3600) for day, opens, closes in (*shifts, *dated)
        ),
        downtime=tuple(Downtime(None, begin * HOUR, (begin + hours) * HOUR) for begin, hours in downtime),
        timescale=Timescale(start, "hours"),
    )
    return calendars_of(plant, ["saw"])["saw"]


@given(SHIFTS, DOWNTIME, st.integers(0, 167), st.integers(-20, 400), st.integers(1, 8))
def test_a_calendar_agrees_with_counting_open_hours_one_by_one(shifts, downtime, offset, moment, work):
    calendar = calendar_of(datetime(2027, 1, 4) + timedelta(hours=offset), shifts, downtime)
    weekly = {
        (24 * day + opens + hour) % 168
        for day, opens, closes in shifts
        for hour in range(closes - opens if closes > opens else closes - opens + 24)
    }
    hours = [
        hour
        for hour in range(moment, 2200)
        if (not shifts or (hour + offset) % 168 in weekly)
        and not any(begin <= hour < begin + length for begin, length in downtime)
    ]
    assert calendar.next_open(moment * HOUR) == hours[0] * HOUR
    assert calendar.finish(moment * HOUR, work * HOUR) == (hours[work - 1] + 1) * HOUR
    assert calendar.open_between(moment * HOUR, 2200 * HOUR) == len(hours) * HOUR
    stretches = calendar.stretches(moment * HOUR, 2200 * HOUR)
    assert [hour for begin, end in stretches for hour in range(begin // HOUR, end // HOUR)] == hours
    if work * HOUR <= calendar.longest_stretch:
        fit = next(hour for at, hour in enumerate(hours) if hours[at + work - 1] == hour + work - 1)
        assert calendar.first_fit(moment * HOUR, work * HOUR) == fit * HOUR


def test_shifts_that_touch_across_the_end_of_the_week_are_one_stretch():
    calendar = calendar_of(datetime(2027, 1, 4), [(6, 16, 24), (0, 0, 8)])
    assert calendar.longest_stretch == 16 * HOUR


@given(SHIFTS, DOWNTIME, OVERTIME.filter(bool), st.integers(-20, 400), st.integers(1, 30))
def test_dated_shifts_add_their_hours_but_for_downtime(shifts, downtime, overtime, moment, work):
    calendar = calendar_of(MONDAY, shifts, downtime, overtime)

    def hours_of(rows):
        return {
            24 * day + opens + hour
            for day, opens, closes in rows
            for hour in range((closes - opens) % 24 or 24)
        }

    weekly, dated = {hour % 168 for hour in hours_of(shifts)}, hours_of(overtime)
    hours = [
        hour
        for hour in range(moment, 900)
        if (hour % 168 in weekly or hour in dated)
        and not any(begin <= hour < begin + length for begin, length in downtime)
    ]
    stretches = list(calendar.stretches(moment * HOUR, 900 * HOUR))
    assert [hour for begin, end in stretches for hour in range(begin // HOUR, end // HOUR)] == hours
    assert all(earlier[1] < later[0] for earlier, later in pairwise(stretches))
    assert calendar.open_between(moment * HOUR, 900 * HOUR) == len(hours) * HOUR
    if len(hours) >= work:
        assert calendar.book(moment * HOUR, work * HOUR) == (hours[0] * HOUR, (hours[work - 1] + 1) * HOUR)
        assert calendar.latest_start((hours[work - 1] + 1) * HOUR, work * HOUR) == hours[0] * HOUR


@given(SHIFTS, st.integers(0, 167), st.integers(-200, 200), st.integers(1, 60))
def test_the_weeks_that_are_listed_and_those_beyond_them_are_alike(shifts, offset, hour, work):
    calendar = calendar_of(MONDAY + timedelta(hours=offset), shifts)
    ticks, unbroken = work * HOUR, work * HOUR <= calendar.longest_stretch

    def answers(weeks):
        shift = weeks * 168 * HOUR
        moment = hour * HOUR + shift
        ends = (*calendar.book(moment, ticks), *calendar.book(moment, ticks, unbroken))
        moments = (*ends, calendar.finish(moment, ticks), calendar.latest_start(moment, ticks))
        return [at - shift for at in moments], calendar.open_between(moment, moment + ticks)

    assert answers(0) == answers(10) == answers(WEEKS_LISTED) == answers(3 * WEEKS_LISTED)


def test_a_short_look_at_a_calendar_does_not_go_through_all_its_later_overtime():
    looked_at = []

    class Overtime(tuple):
        def __getitem__(self, at):
            looked_at.extend(range(len(self))[at] if isinstance(at, slice) else [at])
            return super().__getitem__(at)

    calendar = Calendar(((0, 4),), 10, (), Overtime((10 * week + 5, 10 * week + 7) for week in range(5000)))
    assert list(calendar.stretches(6, 16)) == [(6, 7), (10, 14), (15, 16)]
    assert len(looked_at) < 50
