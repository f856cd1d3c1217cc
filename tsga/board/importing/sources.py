"""How each dropped table and column was understood."""

from dataclasses import dataclass
from itertools import islice
from typing import Literal

from tsga.formats.cells.names import folded, trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.mapping.loading import Rules, many
from tsga.formats.mapping.part import is_like
from tsga.formats.tables.headers import FIELDS
from tsga.formats.tables.plant.sheets import table_named
from tsga.formats.tables.unused_columns import plays_no_part

SAMPLES, ROWS_SAMPLED = 3, 50

Use = Literal["used", "not needed", "left out"]


@dataclass(frozen=True)
class SourceColumn:
    header: str
    field: str | None
    use: Use
    samples: list[str]


@dataclass(frozen=True)
class Source:
    """A sheet or a file."""

    title: str
    rows: int
    table: str | None
    use: Use
    is_joined: bool  # to another source of that table
    columns: list[SourceColumn]


def source_of(grid: Grid, rules: Rules, findings: Findings) -> Source:
    """Also of files that were refused, as far as they were understood."""
    is_ignored = is_like(grid.title, rules.get("ignore", ()))
    taken = findings.sorter.sources if findings.sorter else {}
    joined = joined_to(grid, rules)
    kind = next((kind for kind, its in taken.items() if its is grid), joined)
    if kind is None and "account" not in findings.facts and not is_ignored:
        kind = table_meant(grid, rules)
    use: Use = "used" if kind else "not needed" if is_ignored or not grid.rows else "left out"
    if kind not in FIELDS or not grid.rows:
        return Source(grid.title, max(0, len(grid.rows) - 1), kind, use, False, [])
    fields = findings.sorter.fields[kind] if findings.sorter else FIELDS[kind]
    top = fields.best_row(grid.rows)[0]
    meanings, left_out = _meanings(kind, grid.rows[top], rules.get(kind, {}), findings)
    columns = []
    for at, header in enumerate(map(trimmed, grid.rows[top])):
        cells = (trimmed(row[at]) for row in grid.rows[top + 1 : top + ROWS_SAMPLED] if at < len(row))
        field, samples = (
            meanings.get(folded(header)),
            list(islice(dict.fromkeys(filter(None, cells)), SAMPLES)),
        )
        is_unread = any(f"column {quoted(header)} is not used" in entry for entry in findings.left_out)
        is_left_out = is_unread if field else folded(header) in left_out
        its_use: Use = "left out" if is_left_out else "used" if field else "not needed"
        columns += [SourceColumn(header, field, its_use, samples)] * bool(header)
    return Source(grid.title, len(grid.rows) - top - 1, kind, use, kind == joined, columns)


def table_meant(grid: Grid, rules: Rules) -> str | None:
    """By the mapping, or else by its title."""
    return next((kind for kind in FIELDS if is_sheet_of(grid, rules.get(kind, {}))), table_named(grid.title))


def joined_to(grid: Grid, rules: Rules) -> str | None:
    joins = ((kind, join) for kind in FIELDS for join in many(rules.get(kind, {}).get("join", [])))
    return next((kind for kind, join in joins if is_sheet_of(grid, join)), None)


def is_sheet_of(grid: Grid, rules: Rules) -> bool:
    return is_like(grid.title, many(rules.get("sheet", [])))


def _meanings(
    kind: str, header: list[str], rules: Rules, findings: Findings
) -> tuple[dict[str, str], set[str]]:
    """By folded header: the fields, and those that matter and have none."""
    if table := findings.tables.get(kind):
        header, columns = table.grid.rows[table.top], table.columns
        spare = [at for at in table.unused if not plays_no_part(table, at)]
    else:
        given = {name: its for name, its in rules.get("columns", {}).items() if isinstance(its, str)}
        found = FIELDS[kind].with_headers(given).candidates(header)
        columns = {name: places[0] for name, places in found.items()}
        spare = [at for at, cell in enumerate(header) if not is_like(cell, rules.get("ignore", ()))]
    names = dict(enumerate(map(folded, header)))
    return {names.get(at, ""): name for name, at in columns.items()}, {names.get(at, "") for at in spare}
