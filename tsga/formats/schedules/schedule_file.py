"""A schedule as a table: `job,route,operation,machine,start,end`."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tsga.formats.cells.durations import parse_times
from tsga.formats.containers import delimited, files, json_text
from tsga.formats.containers.decoding import decode
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.schedules.schedule_labels import match_labels
from tsga.formats.tables.headers import SCHEDULE_FIELDS
from tsga.formats.tables.table import Table
from tsga.shop.model import Shop
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.ticks import TICKS_PER_UNIT, to_number, to_text
from tsga.shop.timescale import Timescale

if TYPE_CHECKING:
    import pyarrow as pa

DATE_COLUMNS = ("start_at", "end_at")
_UNDATED = Timescale()


def schedule_csv(schedule: Schedule, timescale: Timescale = _UNDATED) -> bytes:
    number, date = cache(to_text), cache(lambda ticks: timescale.date_at(ticks).isoformat())
    rows = ((*booking[:4], number(booking.start), number(booking.end)) for booking in schedule.bookings)
    if timescale.start is None:
        return delimited.write_rows(Booking._fields, rows, names=4)
    dated = ((*row, date(its.start), date(its.end)) for row, its in zip(rows, schedule.bookings, strict=True))
    return delimited.write_rows((*Booking._fields, *DATE_COLUMNS), dated, names=4)


def schedule_table(schedule: Schedule, timescale: Timescale = _UNDATED) -> "pa.Table":
    """Times are in the input's unit: int64 if all are whole, else float64."""
    import pyarrow as pa

    columns: list[list[Any]] = [
        [booking[index] for booking in schedule.bookings] for index in range(len(Booking._fields))
    ]
    whole = not any(ticks % TICKS_PER_UNIT for column in columns[4:] for ticks in column)
    names = [pa.array(column, pa.string()) for column in columns[:4]]
    times = [
        pa.array(map(to_number, column), pa.int64() if whole else pa.float64()) for column in columns[4:]
    ]
    if timescale.start is None:
        return pa.table(names + times, list(Booking._fields))
    dates = [pa.array(map(timescale.date_at, column), pa.timestamp("s")) for column in columns[4:]]
    return pa.table(names + times + dates, [*Booking._fields, *DATE_COLUMNS])


def read_schedule(path: str | Path, shop: Shop) -> Schedule:
    """Names get the shop's spelling. What the shop does not know is kept, for the verifier to report."""
    findings = Findings(str(path))
    with findings.reading():
        table = Table(_grid(files.read_bytes(Path(path)), shop, findings), SCHEDULE_FIELDS, findings)
        table.warn_of_unused([at for at, header in enumerate(table.header) if header in DATE_COLUMNS])
        starts, ends = _times(table)
        labels = match_labels(table, shop, starts, ends)
        findings.raise_errors()
        return Schedule(tuple(map(Booking, *labels, starts, ends)))


def _grid(data: bytes, shop: Shop, findings: Findings) -> Grid:
    binary = files.binary_format(data)
    if binary == "xlsx":
        from tsga.formats.containers.workbook import read_grid

        def holds_table(grid: Grid) -> bool:
            return SCHEDULE_FIELDS.heads(grid.rows)

        return read_grid(data, SCHEDULE_FIELDS, findings, holds_table, usual_sheet="schedule")
    if binary == "parquet":
        from tsga.formats.containers.arrow import parquet_grid

        return parquet_grid(data, findings)
    text = decode(data, findings, expected={*shop.machines, *(job.name for job in shop.jobs)})
    if json_text.looks_like_json(text):
        return json_text.table_grid(json_text.parse(text, findings), findings) or Grid([], [])
    return delimited.read_grid(text, SCHEDULE_FIELDS, findings)


def _times(table: Table) -> tuple[list[int], list[int]]:
    """Both columns are parsed as one, since they share a style of number."""
    count, columns = len(table.rows), (table.columns["start"], table.columns["end"])
    ticks = parse_times(
        table.cells(columns[0]) + table.cells(columns[1]),
        lambda index: table.locate(index % count, columns[index // count]),
        table.findings,
        separator=table.grid.separator,
        signed=True,
    )
    return ticks[:count], ticks[count:]
