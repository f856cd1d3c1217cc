"""A schedule as a table: `job,route,operation,machine,start,end`, then any dates and helpers."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import cache
from operator import attrgetter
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
_FIELDS = Booking._fields[:6]


def schedule_csv(schedule: Schedule, timescale: Timescale = UNDATED, helpers: Sequence[str] = ()) -> bytes:
    """`helpers` are the plant's `helper_fields`."""
    number, date = cache(timescale.text), cache(lambda ticks: timescale.date_at(ticks).isoformat())
    dates = DATE_FIELDS if timescale.start else ()
    rows = (
        (
            *booking[:4],
            number(booking.start),
            number(booking.end),
            *((date(booking.start), date(booking.end)) if dates else ()),
            *[getattr(booking, field) or "" for field in helpers],
        )
        for booking in schedule.bookings
    )
    return delimited.write_rows((*_FIELDS, *dates, *helpers), rows, names=4, last_names=len(helpers))


def schedule_table(
    schedule: Schedule, timescale: Timescale = UNDATED, helpers: Sequence[str] = ()
) -> "pa.Table":
    """Times are in the input's unit: int64 if all are whole, else float64."""
    import pyarrow as pa

    from tsga.formats.containers.arrow_arrays import array_of

    def column(field: str) -> list[Any]:
        return list(map(attrgetter(field), schedule.bookings))

    times = {field: column(field) for field in _FIELDS[4:]}
    whole = not any(ticks % timescale.per_unit for its in times.values() for ticks in its)
    arrays = {field: array_of(column(field), pa.string()) for field in _FIELDS[:4]}
    for field, its in times.items():
        arrays[field] = array_of(list(map(timescale.number, its)), pa.int64() if whole else pa.float64())
    stamp = cache(lambda ticks: (timescale.date_at(ticks) - _EPOCH) // _SECOND)
    for field, its in zip(DATE_FIELDS, times.values(), strict=True) if timescale.start else ():
        arrays[field] = array_of(list(map(stamp, its)), pa.timestamp("s"))
    arrays |= {field: array_of(column(field), pa.string()) for field in helpers}
    return pa.Table.from_arrays(list(arrays.values()), list(arrays))
