"""Rows that are not data: blank rows, titles, repeated headers, units, totals and remarks."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from operator import itemgetter
from typing import NamedTuple

from tsga.formats import limits
from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import DASHES, trimmed
from tsga.formats.cells.units import unit_named
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.meanings import field_of

_TOTAL_WORD = "(?:(?:sub)?totals?|sum|summe|gesamt|totale|toplam|итого|makespan|合计|总计|小计|合計|합계)"
_TOTAL = re.compile(rf"(?:.*\s)?{_TOTAL_WORD}(?:[:：\s].*)?", re.IGNORECASE)
_BARE_TOTAL = re.compile(
    rf"(?:grand )?{_TOTAL_WORD}[:： (\d)]*", re.IGNORECASE
)  # `Total station` is a machine
_UNITS, _A_TOTAL, _OUTSIDE = "a row of units", "a total", "outside the table's columns"
_OF_A_STEP = {"job", "product", "route", "alternative", "sequence", "operation", "machine", "duration"}
_NO_UNIT = re.compile(r"|units?|pcs|pieces|ea|text|id|no|h+mm|date|y+mmdd|ddmmy+")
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
            findings.leave_out(grid.row_place(number), "is above the header, and is not used")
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
                _skip(data, kind, row, grid.row_place(number), findings)
                continue
        rows.append(row)
        numbers.append(number)
    return data


def filled_rows(grid: Grid, top: int, width: int, findings: Findings) -> DataRows:
    """Of any other table, where a row may be sparse."""
    limits.check(findings.source, width * (len(grid.rows) - top), limits.CELLS, "cells")
    headings = [_filled(row) for row in grid.rows[: top + 1]]
    data = DataRows([], [], +Counter({"above the header": top}), [])
    for row, number in zip(grid.rows[top + 1 :], grid.numbers[top + 1 :], strict=True):
        row = row + [""] * (width - len(row))
        if not (filled := _filled(row)) or filled in headings:
            data.skipped["a repeated heading" if filled else "blank"] += 1
        elif not data.rows and is_row_of_units(row):
            _skip(data, _UNITS, row, grid.row_place(number), findings)
        elif is_row_of_totals(row):
            _skip(data, _A_TOTAL, row, grid.row_place(number), findings)
        else:
            data.rows.append(row)
            data.numbers.append(number)
    return data


def is_total(cell: str) -> bool:
    return bool(_BARE_TOTAL.fullmatch(trimmed(cell)))


def is_row_of_totals(row: list[str]) -> bool:
    return is_total(next(filter(trimmed, row), "")) and all(map(is_time, _filled(row)[1:]))


def is_row_of_units(row: list[str]) -> bool:
    return bool(filled := _filled(row)) and _are_units(filled) and not _may_be_names(row, filled)


def _skip(data: DataRows, kind: str, row: list[str], place: str, findings: Findings) -> None:
    data.skipped[kind] += 1
    if kind == _UNITS:
        data.units[:] = row
    else:
        note = findings.leave_out if kind == _OUTSIDE else findings.warn
        note(place, f"{quoted(' '.join(_filled(row)))} is {kind}, and is not used")


def _may_be_names(row: list[str], filled: list[str]) -> bool:
    """`M` and `days` may be a machine and its calendar. Units leave the first column blank."""
    return (
        trimmed(row[0]) not in DASHES
        and not _NO_UNIT.fullmatch(bare(filled[0]) or "*")
        and "(" not in filled[0]
    )


def _are_units(filled: list[str]) -> bool:
    return all(unit_named(cell) or _NO_UNIT.fullmatch(bare(cell.strip("()[]"))) for cell in filled)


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
    if first and _are_units(filled):
        return _UNITS
    if len(needed) > 1:
        has_work = bool(trimmed(row[needed[1]]).strip("-"))
    else:
        has_work = any(map(_BRACKETED_TIME.search, filled))
    if not has_work and any(_TOTAL.fullmatch(cell[:100]) for cell in filled):
        return _A_TOTAL
    if len(filled) == 1 and not has_work and (filled[0].startswith("# ") or filled[0].count(" ") > 2):
        return "a remark"
    if not any(trimmed(row[column]) for column in headed):
        return _OUTSIDE
    return None
