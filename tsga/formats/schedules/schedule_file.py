"""A schedule as a table: `job,route,operation,machine,start,end`, and `start_at,end_at` in a dated plan."""

from datetime import datetime, timedelta
from functools import cache
from typing import TYPE_CHECKING, Any

from tsga.formats.containers import delimited
from tsga.formats.schedules.schedule_reading import read_schedule
from tsga.formats.schedules.schedule_times import DATE_FIELDS
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.timescale import UNDATED, Timescale

if TYPE_CHECKING:
    import pyarrow as pa

__all__ = ["read_schedule", "schedule_csv", "schedule_table"]

_EPOCH, _SECOND = datetime(1970, 1, 1), timedelta(seconds=1)


def schedule_csv(schedule: Schedule, timescale: Timescale = UNDATED) -> bytes:
    number, date = cache(timescale.text), cache(lambda ticks: timescale.date_at(ticks).isoformat())
    rows = ((*booking[:4], number(booking.start), number(booking.end)) for booking in schedule.bookings)
    if timescale.start is None:
        return delimited.write_rows(Booking._fields, rows, names=4)
    dated = ((*row, date(its.start), date(its.end)) for row, its in zip(rows, schedule.bookings, strict=True))
    return delimited.write_rows((*Booking._fields, *DATE_FIELDS), dated, names=4)


def schedule_table(schedule: Schedule, timescale: Timescale = UNDATED) -> "pa.Table":
    """Times are in the input's unit: int64 if all are whole, else float64."""
    import pyarrow as pa

    from tsga.formats.containers.arrow_arrays import array_of

    columns: list[list[Any]] = [
        [booking[index] for booking in schedule.bookings] for index in range(len(Booking._fields))
    ]
    whole = not any(ticks % timescale.per_unit for column in columns[4:] for ticks in column)
    names = [array_of(column, pa.string()) for column in columns[:4]]
    times = [
        array_of(list(map(timescale.number, column)), pa.int64() if whole else pa.float64())
        for column in columns[4:]
    ]
    if timescale.start is None:
        return pa.Table.from_arrays(names + times, list(Booking._fields))
    stamp = cache(lambda ticks: (timescale.date_at(ticks) - _EPOCH) // _SECOND)
    dates = [array_of(list(map(stamp, column)), pa.timestamp("s")) for column in columns[4:]]
    return pa.Table.from_arrays(names + times + dates, [*Booking._fields, *DATE_FIELDS])
