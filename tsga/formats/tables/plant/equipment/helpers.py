"""The `operators` and `tools` tables."""

from collections.abc import Mapping
from typing import TypeVar

from tsga.formats.cells.moments import Moments
from tsga.formats.cells.names import folded
from tsga.formats.findings import quoted
from tsga.formats.tables.plant.equipment.machines import calendars_in
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.routings import Routings
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import landed, require_filled
from tsga.shop.plant import Operator, Tool

Post = TypeVar("Post", Operator, Tool)


def read_helpers(
    tables: Mapping[str, Table], routings: Routings, calendars: KnownNames, moments: Moments
) -> tuple[tuple[Operator, ...], tuple[Tool, ...]]:
    operators, tools = (_wanted(tables, kind, routings) for kind in ("operator", "tool"))
    return (
        _posts(operators, Operator, "operator", calendars, moments) if operators else (),
        _posts(tools, Tool, "tool", calendars, moments) if tools else (),
    )


def _wanted(tables: Mapping[str, Table], kind: str, routings: Routings) -> Table | None:
    table = tables.get(f"{kind}s")
    if table and not (routings.table and kind in routings.table.columns):
        table.findings.leave_out(
            "", f"{table.grid.place} is not used: no step of the routings names its {kind}"
        )
        return None
    return table


def _posts(
    table: Table, record: type[Post], key: str, calendars: KnownNames, moments: Moments
) -> tuple[Post, ...]:
    require_filled(table)
    further = landed(table, record, moments, but=("name", "calendars"))
    rows: dict[str, int] = {}
    posts = []
    for row, (name, typed) in enumerate(zip(table.names(key), table.names("calendar"), strict=True)):
        if name and (first := rows.setdefault(folded(name), row)) != row:
            table.error(row, table.columns[key], f"{quoted(name)} is on {table.row_list([first])} too")
        elif name:
            if hours := calendars_in(typed, table, row, calendars):
                further[row]["calendars"] = hours
            posts.append(record(name, **further[row]))
    return tuple(posts)
