"""Which column gives the unit of which times."""

import re
from collections.abc import Mapping

from tsga.formats.cells.names import DASHES
from tsga.formats.cells.units import unit_named, unit_of_header
from tsga.formats.tables.table import Table


def unit_columns_of(table: Table, times: Mapping[str, int]) -> dict[str, int]:
    """By field. One serves all times that name no unit; of several, each has a like name or stands behind."""
    candidates = table.candidates.get("unit", [])
    columns = [
        c for c in candidates if "unit" in table.fields.given or any(map(unit_named, set(table.cells(c))))
    ]
    if not columns and "unit" not in table.fields.given:
        columns = [
            c for c in range(len(table.header)) if c not in table.columns.values() and _mixes_units(table, c)
        ]
    chosen = {}
    for name, time in times.items():
        header, behind = table.header[time], time + 1
        alike = [column for column in columns if _mark(table.header[column]) == _mark(header) != ""]
        if alike or behind in columns:
            chosen[name] = alike[0] if alike else behind
        elif len(columns) == 1 and not unit_of_header(header):
            chosen[name] = columns[0]
    return chosen


def _mixes_units(table: Table, column: int) -> bool:
    """Under whatever header. Sizes such as S and M are no units."""
    if not unit_named(table.rows[0][column]):
        return False
    words = set(table.cells(column)) - DASHES
    units = set(map(unit_named, words))
    return len(units) > 1 and None not in units and max(map(len, words)) > 1


def _mark(header: str) -> str:
    """What `VGW02` shares with `VGE02`, and `Setup time` with `Setup unit`."""
    found = re.search(r"\d+$", header) or re.match(r"[^\W_]+", header)
    return found[0].lower() if found else ""
