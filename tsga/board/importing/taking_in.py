"""What the board's tables become with today's export."""

from tsga.board.data.merging import merged
from tsga.board.data.reading import read_tables
from tsga.board.data.tables import Tables, records_in, with_records
from tsga.board.importing.upload import Understanding
from tsga.errors import InputError
from tsga.formats.cells.names import folded
from tsga.shop.model import Shop


def taken_in(found: Understanding, board: Tables, imported: Tables) -> Tables:
    """What was typed on the board stays, unless the export has changed the same cell since `imported`."""
    assert found.shop is not None
    old_unit, new_unit = _unit(board), _unit(found.tables)
    if "plan" in found.tables and old_unit != new_unit:
        raise InputError(
            f"These files count time in {new_unit}, and the board in {old_unit}. "
            "Choose the board's unit, or replace everything."
        )
    tables = merged(imported, board, latest_export(found, imported))
    if "progress" not in tables:
        return tables
    shop = read_tables({kind: table for kind, table in tables.items() if kind != "progress"}).shop
    steps = _steps_of(shop or found.shop)
    rows = records_in(tables, "progress")
    kept = [row for row in rows if (folded(row.get("job", "")), folded(row.get("operation", ""))) in steps]
    return with_records(tables, "progress", kept)


def latest_export(found: Understanding, imported: Tables) -> Tables:
    """A table that was not dropped today is as it last came."""
    return imported | found.tables


def _unit(tables: Tables) -> str:
    settings = {row.get("setting"): row.get("value", "") for row in records_in(tables, "plan")}
    return settings.get("unit") or "no unit"


def _steps_of(shop: Shop) -> set[tuple[str, str]]:
    return {
        (folded(job.name), folded(step.name))
        for job in shop.jobs
        for route in job.routes
        for step in route.operations
    }
