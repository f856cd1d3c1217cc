"""Rows that are not data: blank rows, titles, repeated headers, units, totals and remarks."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from operator import itemgetter
from typing import NamedTuple

from tsga.formats import limits
from tsga.formats.cells.names import trimmed
from tsga.formats.cells.units import unit_named
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.meanings import field_of

_TOTAL = re.compile(
    r"(?:.*\s)?(?:(?:sub)?totals?|sum|summe|gesamt|totale|toplam|итого|makespan|合计|总计|小计|合計|합계)(?:[:：\s].*)?",
    re.IGNORECASE,
)
_OF_A_STEP = {"job", "product", "route", "alternative", "sequence", "operation", "machine", "duration"}
_NO_UNIT = re.compile(r"|units?|text|id|no|h+mm")
_BRACKETED_TIME = re.compile(r"^[(（\[]|[(（\[]\d")


class DataRows(NamedTuple):
    rows: list[list[str]]  # padded to one width
    numbers: list[int]
    skipped: Counter[str]  # every other row but the header, by cause
    units: list[str]  # the row of units, if there is one


def data_rows(grid: Grid, top: int, width: int, needed: list[int], findings: Findings) -> DataRows:
    """Of a table of steps. `needed` are the columns of the job, machine and times, or of the job alone."""
    limits.check(findings.source, width * (len(grid.rows) - top), limits.CELLS, "cells")
    is_long = len(needed) > 1
    # Where only the job is needed, any column may hold a step.
    headed = [c for c, cell in enumerate(grid.rows[top]) if field_of(cell) in _OF_A_STEP or c in needed]
    headed, telling = (headed, needed) if is_long else (list(range(width)), list(range(len(grid.rows[top]))))
    header = [(column, bare(grid.rows[top][column])) for column in reversed(telling)]
    titles = [_filled(row) for row in grid.rows[:top]]
    for row, number in zip(grid.rows[:top], grid.numbers, strict=False):
        if len(row) > max(needed) and all(row[c] for c in needed) and trimmed(row[needed[-1]]).isdigit():
            findings.warn(grid.row_place(number), "is above the header, and is not used")
    data = DataRows([], [], +Counter({"above the header": top}), [])
    rows, numbers = data.rows, data.numbers
    has_pair = cache(_BRACKETED_TIME.search)
    # A machine and a time make a row data at a glance.
    name, time = needed[is_long], needed[-1]
    if is_long and _all_data(grid.rows[top + 1 :], width, name, time):
        return data._replace(rows=grid.rows[top + 1 :], numbers=list(grid.numbers[top + 1 :]))
    for row, number in zip(grid.rows[top + 1 :], grid.numbers[top + 1 :], strict=True):
        if len(row) < width:
            row = row + [""] * (width - len(row))
        evident = row[time][:1].isdigit() and row[name].strip(" -") if is_long else any(map(has_pair, row))
        if not (rows and evident):
            filled = _filled(row)
            repeats = all(bare(row[column]) == word for column, word in header)
            if not filled or filled in titles or repeats:
                data.skipped["a repeated heading" if filled else "blank"] += 1
                continue
            if kind := _kind(row, filled, needed, headed, first=not rows):
                data.skipped[kind] += 1
                if kind == "a row of units":
                    data.units[:] = row
                else:
                    findings.warn(
                        grid.row_place(number), f"{quoted(' '.join(filled))} is {kind}, and is not used"
                    )
                continue
        rows.append(row)
        numbers.append(number)
    return data


def filled_rows(grid: Grid, top: int, width: int, findings: Findings) -> DataRows:
    """Of any other table, where a row may be sparse: only blank rows and repeated headings are left out."""
    limits.check(findings.source, width * (len(grid.rows) - top), limits.CELLS, "cells")
    headings = [_filled(row) for row in grid.rows[: top + 1]]
    data = DataRows([], [], +Counter({"above the header": top}), [])
    for row, number in zip(grid.rows[top + 1 :], grid.numbers[top + 1 :], strict=True):
        if (filled := _filled(row)) and filled not in headings:
            data.rows.append(row + [""] * (width - len(row)))
            data.numbers.append(number)
        else:
            data.skipped["a repeated heading" if filled else "blank"] += 1
    return data


def _all_data(rows: list[list[str]], width: int, name: int, time: int) -> bool:
    """The same glance, at each distinct cell once."""
    return (
        set(map(len, rows)) == {width}
        and all(cell[:1].isdigit() for cell in set(map(itemgetter(time), rows)))
        and all(cell.strip(" -") for cell in set(map(itemgetter(name), rows)))
    )


def _filled(row: list[str]) -> list[str]:
    return [text for cell in row if cell and (text := trimmed(cell))]


def _kind(
    row: list[str], filled: list[str], needed: list[int], headed: Sequence[int], first: bool
) -> str | None:
    if first and all(unit_named(cell) or _NO_UNIT.fullmatch(bare(cell.strip("()[]"))) for cell in filled):
        return "a row of units"
    if len(needed) > 1:
        has_work = bool(trimmed(row[needed[1]]).strip("-"))
    else:
        has_work = any(map(_BRACKETED_TIME.search, filled))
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
