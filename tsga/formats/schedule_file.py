"""Schedules as tables."""

import csv
import io
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from tsga.formats.formulas import as_text, from_text
from tsga.shop.model import Shop
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.ticks import TICKS_PER_UNIT, to_number, to_text

if TYPE_CHECKING:
    import pyarrow as pa


def schedule_csv(schedule: Schedule) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(Booking._fields)
    writer.writerows([*map(as_text, b[:4]), to_text(b.start), to_text(b.end)] for b in schedule.bookings)
    return text.getvalue().encode()


def read_schedule(path: str | Path, shop: Shop) -> Schedule:
    rows = list(csv.reader(io.StringIO(Path(path).read_text(encoding="utf-8-sig"))))[1:]
    return Schedule(
        tuple(
            Booking._make([*map(from_text, r[:4]), *(int(Decimal(t) * TICKS_PER_UNIT) for t in r[4:])])
            for r in rows
        )
    )


def schedule_table(schedule: Schedule) -> "pa.Table":
    import pyarrow as pa

    return pa.Table.from_pylist(
        [b._asdict() | {"start": to_number(b.start), "end": to_number(b.end)} for b in schedule.bookings]
    )
