"""The `progress` table, or a schedule on which actuals were filled in."""

from dataclasses import replace

from tsga.formats.cells.moments import Moments
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.plant.progress.handed_on import FIELDS_HANDED_ON
from tsga.formats.tables.plant.progress.rows import progress_rows
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary import bare
from tsga.shop.model import Shop

# Where a table has several columns of times, what happened outranks what was planned, and dates numbers.
ACTUALS = (("actualstart", "actualend"), ("actualstart", "actualfinish"))
_OUTRANKING = (*ACTUALS, ("startat", "endat"))
_OF_SCHEDULES = {"start", "end", "startat", "endat", "plannedstart", "plannedend", "workleft"}


def progress_table(grid: Grid, fields: Fields, findings: Findings) -> Table:
    is_given = fields.given.keys() & {"start", "end"}
    table = (None if is_given else table_with(_OUTRANKING, grid, findings, fields)) or Table(
        grid, fields, findings
    )
    # On a schedule, the planned times stand beside the actual ones.
    planned = [c for c, header in enumerate(table.header) if bare(header) in _OF_SCHEDULES]
    table.warn_of_unused(planned)
    return table


def table_with(
    times: tuple[tuple[str, str], ...], grid: Grid, findings: Findings, fields: Fields
) -> Table | None:
    """If one of these pairs of bare headers is there, to stand for the start and the end."""
    for row in grid.rows[:HEADER_ROWS]:
        headers = {bare(cell): cell for cell in row}
        for start, end in times:
            if start in headers and end in headers:
                given = {"start": headers[start], "end": headers[end]}
                if "asof" in headers and "state" in headers:
                    planned = ("startat", "endat") if "startat" in headers else ("start", "end")
                    words = zip(FIELDS_HANDED_ON, ("state", "asof", "workleft", *planned), strict=True)
                    given |= {field: headers[word] for field, word in words if word in headers}
                fields = replace(fields, names=(*fields.names, *FIELDS_HANDED_ON))
                return Table(grid, fields.with_headers({**fields.given, **given}), findings)
    return None


def with_progress(shop: Shop, table: Table, moments: Moments, *, apart: bool) -> Shop:
    """A table that is given `apart` joins the shop's own, whose history it replaces when a plan is made."""
    situation, rows = shop.situation, progress_rows(table, shop, moments, apart=apart)
    if table.rows and not rows and not table.findings.errors:
        header = quoted(table.header[table.columns.get("start", table.columns["operation"])])
        table.findings.warn(table.grid.place, f"reports no progress: column {header} is blank")
    kept = [
        row for row in situation.rows if not row.said.apart and (rows or row.said.is_pin(situation.now))
    ] + rows
    situation = replace(
        situation,
        progress=tuple(row.said for row in kept),
        progress_sources=tuple(row.source for row in kept),
        known=(),
    )
    return replace(shop, situation=situation)
