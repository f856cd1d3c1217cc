"""Read a schedule back, after a person or a spreadsheet may have been at it."""

from typing import Any

from tsga.formats.findings import Findings
from tsga.formats.schedules.schedule_labels import match_labels
from tsga.formats.schedules.schedule_source import schedule_rows, source_name
from tsga.formats.schedules.schedule_times import Ticks, Times, blank_cells, read_times, warn_of_disagreement
from tsga.formats.tables.table import Table
from tsga.shop.model import Shop
from tsga.shop.schedule import Booking, Schedule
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


def read_earlier(source: Any, shop: Shop) -> Schedule:
    """A schedule to plan again from. The shop may have changed since, and its start may have moved."""
    findings = Findings(source_name(source))
    with findings.reading():
        table = schedule_rows(source, shop, findings)
        _drop_untimed(table)
        times = read_times(table, shop.plant.timescale)
        # Nobody edits most of the cells by hand: these numbers count from another start, or in another unit.
        if len(times.disagreements) > len(table.rows):
            times = Times(times.by_dates, times.by_dates)
        return _as_edited(table, shop, times, lenient=True)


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

    def halves(ticks: Ticks) -> tuple[list[int], list[int]]:
        return [at or 0 for at in ticks[:count]], [at or 0 for at in ticks[count:]]

    labels = match_labels(table, shop, *halves(times.by_numbers), lenient=lenient)
    table.findings.raise_errors()
    by_numbers = Schedule(tuple(map(Booking, *labels, *halves(times.by_numbers))))
    if times.by_dates == times.by_numbers:
        return by_numbers
    by_dates = Schedule(tuple(map(Booking, *labels, *halves(times.by_dates))))
    more = len(violations(shop, by_dates)) - len(violations(shop, by_numbers))
    takes_dates = more > 0 or (more == 0 and table.grid.sheet is not None)
    warn_of_disagreement(table, times, shop.plant.timescale, takes_dates)
    return by_dates if takes_dates else by_numbers
