"""Rows that are not data: blank rows, titles, repeated headers, units, totals and remarks."""

import re
from collections.abc import Sequence

from tsga.formats import limits
from tsga.formats.cells.names import trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import bare, field_of

_TOTAL = re.compile(
    r"(?:.*\s)?(?:(?:sub)?totals?|sum|summe|gesamt|makespan|合计|总计|小计|合計)(?:[:：\s].*)?", re.I
)
_UNIT = re.compile(
    r"|units?|text|id|no|h|hrs?|hours?|mins?|minutes?|s|secs?|seconds?|h+mm|days?|分钟|小时|秒"
)
_PAIR_START = ("(", "（", "[")


def data_rows(
    grid: Grid, top: int, width: int, needed: list[int], findings: Findings
) -> tuple[list[list[str]], list[int]]:
    """The rows under the header, padded to one width, and their numbers. `needed`: job, machine, times."""
    limits.check(findings.source, width * (len(grid.rows) - top), limits.CELLS, "cells")
    header = [bare(grid.rows[top][column]) for column in needed]
    titles = [_filled(row) for row in grid.rows[:top]]
    for row, number in zip(grid.rows[:top], grid.numbers, strict=False):
        if len(row) > max(needed) and all(row[c] for c in needed) and trimmed(row[needed[-1]]).isdigit():
            findings.warn(grid.row_place(number), "is above the header, and is not used")
    # In the wide layout, where only the job is needed, any column may hold a step.
    headed = [c for c, cell in enumerate(grid.rows[top]) if field_of(cell) or c in needed]
    headed = headed if len(needed) > 1 else list(range(width))
    rows: list[list[str]] = []
    numbers = []
    # A machine and a time make a row data at a glance.
    name, time = (needed[1], needed[-1]) if len(needed) > 1 else needed * 2
    for row, number in zip(grid.rows[top + 1 :], grid.numbers[top + 1 :], strict=True):
        if len(row) < width:
            row = row + [""] * (width - len(row))
        if not (rows and name != time and row[time][:1].isdigit() and row[name].strip(" -")):
            filled = _filled(row)
            if not filled or filled in titles or [bare(row[column]) for column in needed] == header:
                continue
            if kind := _kind(row, filled, needed, headed, first=not rows):
                findings.warn(
                    grid.row_place(number), f"{quoted(' '.join(filled))} is {kind}, and is not used"
                )
                continue
        rows.append(row)
        numbers.append(number)
    return rows, numbers


def _filled(row: list[str]) -> list[str]:
    return [text for cell in row if cell and (text := trimmed(cell))]


def _kind(
    row: list[str], filled: list[str], needed: list[int], headed: Sequence[int], first: bool
) -> str | None:
    if first and all(_UNIT.fullmatch(bare(cell.strip("()[]"))) for cell in filled):
        return "a row of units"
    if len(needed) > 1:
        has_work = bool(trimmed(row[needed[1]]).strip("-"))
    else:
        has_work = any(cell.startswith(_PAIR_START) for cell in filled)
    if not has_work and any(_TOTAL.fullmatch(cell[:100]) for cell in filled):
        return "a total"
    if (
        len(filled) == 1
        and not has_work
        and (filled[0].startswith(("# ", "```")) or filled[0].count(" ") > 2)
    ):
        return "a remark"
    if not any(trimmed(row[column]) for column in headed):
        return "outside the table's columns"
    return None
