"""Read a schedule back, after a person or a spreadsheet may have been at it."""

from math import gcd
from typing import Any

from tsga.formats.cells.dates import orders_shown
from tsga.formats.cells.moments import Moments
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.schedules.schedule_labels import match_helpers, match_labels
from tsga.formats.schedules.schedule_source import schedule_rows, source_name
from tsga.formats.schedules.schedule_times import Ticks, Times, blank_cells, read_times, warn_of_disagreement
from tsga.formats.tables.headers import FIELDS
from tsga.formats.tables.plant.progress import ACTUALS, table_with
from tsga.formats.tables.plant.progress.handed_on import FIELDS_HANDED_ON, now_of
from tsga.formats.tables.plant.progress.rows import progress_rows
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of
from tsga.shop.bounds.alone import alone_of
from tsga.shop.bounds.pools import grain_of
from tsga.shop.model import Shop
from tsga.shop.replanning import Earlier
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.situation import Row
from tsga.shop.verifier import violations


def read_schedule(source: Any, shop: Shop) -> Schedule:
    """Names get the shop's spelling. What the shop does not know is kept, for the verifier to report."""
    findings = Findings(source_name(source))
    with findings.reading():
        table = schedule_rows(source, shop, findings)
        table.warn_of_unused()
        for row, column in blank_cells(table):
            table.error(row, column, "is blank")
        return _as_edited(table, shop, read_times(table, shop.plant.timescale))


def read_earlier(source: Any, shop: Shop) -> Earlier:
    """A schedule to plan again from, and any actuals on it. The shop and its start may have changed since."""
    findings = Findings(source_name(source))
    with findings.reading():
        table = schedule_rows(source, shop, findings)
        typed, now = _actuals(table.grid, shop, findings)
        _drop_untimed(table)
        times = read_times(table, shop.plant.timescale)
        # Nobody edits most of the cells by hand: these numbers count from another start, or in another unit.
        if len(times.disagreements) > len(table.rows):
            times = Times(times.by_dates, times.by_dates)
        return Earlier(_as_edited(table, shop, times, lenient=True), now, typed=typed)


def _actuals(grid: Grid, shop: Shop, findings: Findings) -> tuple[tuple[Row, ...], int | None]:
    """And the now of the plan that they are typed on."""
    if (
        table := table_with(ACTUALS, grid, findings, FIELDS["progress"].awake(shop.plant.helper_fields))
    ) is None:
        return (), None
    timescale = shop.plant.timescale
    cells = (cell for field in ("start", "end", *FIELDS_HANDED_ON) for cell in cells_of(table, field))
    moments = Moments(
        timescale, orders_shown(cells), takes_numbers=timescale.start is None or grid.sheet is None
    )
    rows = progress_rows(table, shop, moments, apart=True)
    return tuple(Row(f"{findings.source}, {place}", said) for place, said in rows), now_of(table, moments)


def _drop_untimed(table: Table) -> None:
    blanks = blank_cells(table)
    if not blanks:
        return
    untimed = dict(blanks)
    table.warn(sorted(untimed), untimed[min(untimed)], "is blank, so the step is planned afresh")
    kept = [row for row in range(len(table.rows)) if row not in untimed]
    table.rows, table.numbers = [table.rows[row] for row in kept], [table.numbers[row] for row in kept]


def _as_edited(table: Table, shop: Shop, times: Times, lenient: bool = False) -> Schedule:
    """tsga's own numbers and dates agree and break no rule, so the ones that break more rules are the edit.

    If that does not tell, it is the dates in a workbook, which people edit, and else the numbers.
    """
    count = len(table.rows)
    times = Times(*(_on_whole_seconds(ticks, shop) for ticks in times))

    def halves(ticks: Ticks) -> tuple[list[int], list[int]]:
        return [at or 0 for at in ticks[:count]], [at or 0 for at in ticks[count:]]

    labels = match_labels(table, shop, *halves(times.by_numbers), lenient=lenient)
    table.findings.raise_errors()
    helpers = match_helpers(table, shop)
    by_numbers = Schedule(tuple(map(Booking, *labels, *halves(times.by_numbers), *helpers)))
    if times.by_dates == times.by_numbers:
        return by_numbers
    by_dates = Schedule(tuple(map(Booking, *labels, *halves(times.by_dates), *helpers)))
    more = len(violations(shop, by_dates)) - len(violations(shop, by_numbers))
    takes_dates = more > 0 or (more == 0 and table.grid.sheet is not None)
    warn_of_disagreement(table, times, shop.plant.timescale, takes_dates)
    return by_dates if takes_dates else by_numbers


def _on_whole_seconds(ticks: Ticks, shop: Shop) -> Ticks:
    """Where all of a shop's times are whole seconds, a number between two has only been rounded."""
    timescale = shop.plant.timescale
    if timescale.start is None or timescale.is_coarse:
        return ticks
    second = timescale.ticks_in(1)
    if not any(at % second for at in ticks if at):
        return ticks
    rows = (*shop.situation.progress, *shop.situation.known)
    moments = [at for row in rows for at in (row.start, row.end, row.left) if isinstance(at, int)]
    if gcd(grain_of(alone_of(shop)), *moments) % second:
        return ticks
    return [at and timescale.seconds_in(at) * second for at in ticks]
