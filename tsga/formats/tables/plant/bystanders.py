"""Routings often come with sheets that were not made for tsga. Those must not stop a plan."""

from collections.abc import Iterable, Mapping

from tsga.formats.cells.moments import NEEDS_START, is_date
from tsga.formats.containers.grid import Grid
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.plant.settings import Settings
from tsga.formats.tables.plant.timing import moment_fields
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of


def may_be_bystanders(grids: Mapping[str, Grid], settings: Settings) -> bool:
    """A setting, a folder or a data frame passed by name shows that a plant is meant."""
    return not settings.entries and all(grid.sheet and not grid.file for grid in grids.values())


def without_bystanders(tables: Mapping[str, Table], products: Iterable[str]) -> dict[str, Table]:
    kept = {}
    for kind, table in tables.items():
        if cause := _why_unused(kind, tables, products):
            table.findings.leave_out("", f"{table.grid.place} is not used: {cause}")
        else:
            kept[kind] = table
    return kept


def _why_unused(kind: str, tables: Mapping[str, Table], products: Iterable[str]) -> str | None:
    table, on_shifts = tables[kind], "machines" in tables and "calendar" in tables["machines"].columns
    if kind == "orders":
        known, names = KnownNames("product", products), table.names("job") + table.names("product")
        is_related = any(known.find(name) or known.slip_for(name) for name in names)
        return None if is_related else "it names no job or product of the routings"
    if kind == "machines" and on_shifts and "shifts" not in tables:
        return "its calendars need a shifts table, and the plan a start"
    if any(is_date(cell) for field in moment_fields(table) for cell in cells_of(table, field)):
        return f"it holds dates, and {NEEDS_START}"
    return None
