"""A plan's start and unit, and with them how its moments are read."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from tsga.formats.cells.dates import orders_shown
from tsga.formats.cells.moments import Moments, is_date, serial_date
from tsga.formats.cells.shift_days import dates_in
from tsga.formats.findings import Findings
from tsga.formats.tables.plant.settings import Settings
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of
from tsga.shop.timescale import SECONDS_IN, Timescale


def moments_of(settings: Settings, tables: Sequence[Table], known: Timescale, findings: Findings) -> Moments:
    """`known` counts where the settings are silent. A stand-in for one at fault lets the rest be checked."""
    cells = {cell for table in tables for field in moment_fields(table) for cell in cells_of(table, field)}
    days = (date for table in tables for cell in set(cells_of(table, "days")) for date in dates_in(cell))
    orders = orders_shown([*cells, *days, *(entry.text for entry in settings.entries.values())])
    unit = settings.unit or known.unit
    if "start" not in settings.entries:
        return Moments(replace(known, unit=unit), orders)
    start = settings.start(orders, findings) or datetime.now().replace(microsecond=0)
    if unit is None and "unit" not in settings.entries:
        findings.error(
            settings.entries["start"].place,
            f"a plan with a start needs the unit of its durations: {', '.join(SECONDS_IN)}. "
            "Set `unit` in the plan table, or add --unit.",
        )
    # With --start, a file that was written in numbers from 0 gets its dates.
    in_dates = settings.is_dated_by_table or any(is_date(cell) or serial_date(cell, start) for cell in cells)
    return Moments(Timescale(start, unit or "minutes"), orders, takes_numbers=not in_dates)


def moment_fields(table: Table) -> tuple[str, ...]:
    if table.fields.kind in ("downtime", "holidays"):
        return "from", "to"
    return "release", "due", "start", "end"
