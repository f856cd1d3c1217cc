"""Routings often come with columns and sheets that were not made for tsga. Those must not stop a plan."""

import re
from collections.abc import Iterable, Mapping
from copy import copy

from tsga.formats.cells.moments import NEEDS_START, Moments, is_date
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.plant.columns import cells_of
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.plant.order_terms import OrderColumn, terms_in
from tsga.formats.tables.plant.settings import Settings
from tsga.formats.tables.plant.timing import moment_fields
from tsga.formats.tables.table import Table


def may_be_bystanders(grids: Mapping[str, Grid], settings: Settings) -> bool:
    """A setting, a folder or a data frame passed by name shows that a plant is meant."""
    return not settings.entries and all(grid.sheet and not grid.file for grid in grids.values())


def is_bystander(column: OrderColumn, moments: Moments) -> bool:
    """Warns of dates in a plan that has none, and of faults in what no makespan depends on."""
    table, field, _ = column
    if field in ("release", "due") and any(map(is_date, cells_of(table, field))):
        cause = f"it holds dates, and {NEEDS_START}"
    elif field in ("due", "weight") and _has_faults(column, moments):
        cause = "it must hold only numbers" + (", or dates in a plan with a start" if field == "due" else "")
    else:
        return False
    table.findings.warn(
        table.grid.place, f"column {quoted(table.header[table.columns[field]])} is not used: {cause}"
    )
    return True


def is_mass(column: OrderColumn) -> bool:
    """Warns of `Weight (kg)`, which says nothing of an order's importance."""
    table, field, _ = column
    header = table.header[table.columns[field]]
    if found := field == "weight" and bool(re.search(r"(?<![a-z])(?:kg|g|t|lbs?|tons?)\b", header.lower())):
        table.findings.warn(table.grid.place, f"column {quoted(header)} is not used: it is a mass")
    return found


def without_bystanders(tables: Mapping[str, Table], products: Iterable[str]) -> dict[str, Table]:
    kept = {}
    for kind, table in tables.items():
        if cause := _why_unused(kind, tables, products):
            table.findings.warn("", f"{table.grid.place} is not used: {cause}")
        else:
            kept[kind] = table
    return kept


def _why_unused(kind: str, tables: Mapping[str, Table], products: Iterable[str]) -> str | None:
    table, on_shifts = tables[kind], "machines" in tables and "calendar" in tables["machines"].columns
    if kind == "orders":
        known, names = KnownNames("product", products), table.names("job") + table.names("product")
        is_related = any(known.find(name) or known.slip_for(name) for name in names)
        return None if is_related else "it names no job or product of the routings"
    if kind == "shifts" and not on_shifts:
        return "no machine has a calendar"
    if kind == "machines" and on_shifts and "shifts" not in tables:
        return "its calendars need a shifts table, and the plan a start"
    if any(is_date(cell) for field in moment_fields(table) for cell in cells_of(table, field)):
        return f"it holds dates, and {NEEDS_START}"
    return None


def _has_faults(column: OrderColumn, moments: Moments) -> bool:
    trial = copy(column.table)
    trial.findings = Findings("")
    terms_in(column._replace(table=trial), (), moments)
    return bool(trial.findings.errors)
