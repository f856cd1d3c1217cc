"""A table as the board holds it: text, under the declared columns."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from tsga.formats.cells.moments import Moments
from tsga.formats.cells.names import folded
from tsga.formats.containers.grid import Grid, Number
from tsga.formats.findings import Findings
from tsga.formats.schema import TABLES, Need
from tsga.shop.timescale import Timescale

DECIMAL = re.compile(r"-?\d+\.\d+", re.ASCII)

Row = Mapping[str, str]  # by column. A blank cell may be missing


class Table(NamedTuple):
    columns: list[str]  # a blank column can mean something else than none, so each stays once it is there
    rows: list[list[str]]

    @property
    def records(self) -> list[Row]:
        return [
            {name: cell for name, cell in zip(self.columns, row, strict=True) if cell} for row in self.rows
        ]


EMPTY = Table([], [])
Tables = dict[str, Table]  # by kind


def table_of(kind: str, records: Iterable[Row], columns: Iterable[str] = ()) -> Table:
    """With these columns, and any others that the records fill."""
    records = list(records)
    wanted = {*columns, *(name for record in records for name, cell in record.items() if cell)}
    header = [name for name in TABLES[kind].columns if name in wanted]
    return Table(header, [[record.get(name, "") for name in header] for record in records])


def with_records(tables: Tables, kind: str, records: Iterable[Row]) -> Tables:
    """In place of that table's."""
    return tables | {kind: table_of(kind, records, tables[kind].columns if kind in tables else _least(kind))}


def with_added(tables: Tables, kind: str, records: Iterable[Row]) -> Tables:
    return with_records(tables, kind, [*records_in(tables, kind), *records])


def records_in(tables: Tables, kind: str) -> list[Row]:
    return tables.get(kind, EMPTY).records


def with_setting(tables: Tables, setting: str, value: str) -> Tables:
    others = [row for row in records_in(tables, "plan") if folded(row.get("setting", "")) != setting]
    return with_records(tables, "plan", [*others, {"setting": setting, "value": value}])


def grids_of(tables: Tables) -> list[Grid]:
    """Rows count from 1, as the page shows them. A point is always a decimal point."""
    return [
        Grid(
            [table.columns, *([*map(_typed, row)] for row in table.rows)],
            range(len(table.rows) + 1),
            sheet=kind,
        )
        for kind, table in tables.items()
        if any(map(any, table.rows))
    ]


def moment_text(ticks: int, timescale: Timescale) -> str:
    """As a cell, with its time even at midnight."""
    if timescale.start is None:
        return timescale.text(ticks)
    return timescale.date_at(ticks).isoformat(" ", "seconds").removesuffix(":00")


def moment_in(text: str, timescale: Timescale, field: str) -> int:
    findings = Findings(field)
    (ticks,) = Moments(timescale).parse([text], lambda _: ("", 0), findings)
    findings.raise_errors()
    if ticks is None:
        raise findings.refusal("is blank")
    return ticks


def _least(kind: str) -> Iterable[str]:
    """The columns of a new table."""
    return (
        name
        for name, its in TABLES[kind].columns.items()
        if its.need is not Need.OPTIONAL and its.in_template
    )


def _typed(cell: str) -> str:
    return Number(cell) if "." in cell and DECIMAL.fullmatch(cell) else cell
