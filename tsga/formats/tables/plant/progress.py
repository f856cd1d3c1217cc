"""The `progress` table, or a schedule whose actual starts and ends were filled in."""

from dataclasses import replace

from tsga.formats.cells.dates import written_date
from tsga.formats.cells.moments import Moments, is_blank, is_date
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import HEADER_ROWS
from tsga.formats.tables.plant.columns import cells_of, moments_in
from tsga.formats.tables.plant.fields import FIELDS
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary import bare
from tsga.shop.calendars import DAY_SECONDS
from tsga.shop.model import NO_MACHINE, Job, Shop
from tsga.shop.situation import Progress

# Where a table has several columns of times, what happened outranks what was planned, and dates numbers.
_OUTRANKING = (("actualstart", "actualend"), ("actualstart", "actualfinish"), ("startat", "endat"))


def progress_table(grid: Grid, findings: Findings) -> Table:
    for row in grid.rows[:HEADER_ROWS]:
        headers = {bare(cell): cell for cell in row}
        for start, end in _OUTRANKING:
            if start in headers and end in headers:
                fields = FIELDS["progress"].with_headers({"start": headers[start], "end": headers[end]})
                return Table(grid, fields, findings)
    table = Table(grid, FIELDS["progress"], findings)
    table.warn_of_unused()
    return table


def with_progress(shop: Shop, table: Table, moments: Moments) -> Shop:
    """Names get the shop's spelling. Whether they stand for its steps is settled when the plan is made again.

    A row with neither a start nor an end reports nothing.
    """
    # A program may report numbers, as schedule.csv has them. In a workbook one would be an unformatted date.
    takes_numbers = moments.takes_numbers or table.grid.sheet is None
    times = _times(table, replace(moments, takes_numbers=takes_numbers), shop.situation.now)
    jobs = {job.name: job for job in shop.jobs}
    job_names, machines = KnownNames("job", jobs), KnownNames("machine", (*shop.machines, NO_MACHINE))
    labels = list(zip(*map(table.names, ("job", "route", "operation", "machine")), strict=True))
    reports, sources = [], []
    for row, (start, end) in times.items():
        job, route, operation, machine = labels[row]
        for field in (field for field, name in (("job", job), ("operation", operation)) if not name):
            table.error(row, table.columns[field], "is blank")
        if found := job_names.find(job):
            job = found
            route, operation = _respelled(jobs[job], route, operation)
        machine = machines.find(machine) or machine
        reports.append(Progress(job, route or None, operation, machine or None, start, end))
        sources.append(table.grid.row_place(table.numbers[row]))
    if table.rows and not times and not table.findings.errors:
        header = quoted(table.header[table.columns["start"]])
        table.findings.warn(table.grid.place, f"reports no progress: column {header} is blank")
    situation = replace(shop.situation, progress=tuple(reports), progress_sources=tuple(sources))
    return replace(shop, situation=situation)


def _respelled(job: Job, route: str, operation: str) -> tuple[str, str]:
    route = KnownNames("route", (its.name for its in job.routes)).find(route) or route
    routes = [its for its in job.routes if its.name == route] or job.routes
    operations = KnownNames("operation", (step.name for its in routes for step in its.operations))
    return route, operations.find(operation) or operation


def _times(table: Table, moments: Moments, now: int) -> dict[int, tuple[int, int | None]]:
    """By row."""
    starts, ends = moments_in(table, "start", moments), moments_in(table, "end", moments)
    typed = zip(cells_of(table, "start"), cells_of(table, "end"), strict=True)
    times = {}
    for row, (start, end) in enumerate(typed):
        if is_blank(start) and not is_blank(end):
            table.error(
                row, table.columns["start"], "is blank, and a step that has ended needs its start too"
            )
        if row not in starts:
            continue
        # A spreadsheet shows midnight as a bare date, so the start tells which of the day's ends is meant.
        if row in ends and _is_bare(end) and (_is_bare(start) or ends[row] <= starts[row]):
            day_end = ends[row] + moments.timescale.ticks_in(DAY_SECONDS)
            ends[row] = now if max(starts[row], ends[row]) < now < day_end else day_end
        times[row] = starts[row], ends.get(row)
    return times


def _is_bare(cell: str) -> bool:
    written = written_date(cell) if is_date(cell) and not cell.isdigit() else None
    return written is not None and written.is_bare
