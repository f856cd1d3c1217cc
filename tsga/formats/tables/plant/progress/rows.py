"""What each row of a table of progress says."""

import re
from dataclasses import replace
from fractions import Fraction
from typing import Any

from tsga.formats.cells.moments import Moments, is_blank, serial_date
from tsga.formats.cells.names import DASHES, error_in, folded
from tsga.formats.cells.numbers import is_number
from tsga.formats.findings import quoted
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.plant.progress.handed_on import with_what_was_handed_on
from tsga.formats.tables.plant.progress.times import starts_and_ends
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import amounts, cells_of
from tsga.formats.vocabulary import bare, words_for, words_in
from tsga.shop.model import NO_MACHINE, Job, Shop
from tsga.shop.situation import FREE, Progress, Row
from tsga.shop.staffing.helpers import helper_names

_PERCENT = re.compile(r"(\d{1,3}(?:[.,]\d{1,12})?) ?%")
_PIECES = re.compile(r".*\d\s*(?:pcs?|pieces?|stk|stück|件|个)\.?")
_NOT_TICKS = {"☐", "□", "✗", "✘", "❌"}


def progress_rows(table: Table, shop: Shop, moments: Moments, *, apart: bool) -> list[Row]:
    """Names get the shop's spelling. Whether they stand for its steps is settled when the plan is made again.

    A row that names a step and says nothing of it is left out.
    """
    # A program may report numbers, as schedule.csv has them. But one may be a date without its format.
    cells, start = set(cells_of(table, "start") + cells_of(table, "end")) - {""}, moments.timescale.start
    are_serial = start and all(serial_date(cell, start) or not is_number(cell) for cell in cells)
    moments = replace(moments, takes_numbers=moments.takes_numbers or not (table.grid.sheet or are_serial))
    jobs = {job.name: job for job in shop.jobs}
    job_names, machines = KnownNames("job", jobs), KnownNames("machine", (*shop.machines, NO_MACHINE))
    labels = list(zip(*map(table.names, ("job", "route", "operation", "machine")), strict=True))
    quantities = [jobs[name].quantity if (name := job_names.find(job)) else Fraction(1) for job, *_ in labels]
    said = with_what_was_handed_on(table, _said(table, quantities, moments, shop.situation.now), moments)
    helpers = {
        field: [known.find(name) or name or None for name in table.names(field)]
        for field, known in (
            (field, KnownNames(field, helper_names(shop.plant))) for field in shop.plant.helper_fields
        )
    }
    rows = []
    for index, row in enumerate(said):
        if row.is_blank:
            continue
        job, route, operation, machine = labels[index]
        for field in (field for field, name in (("job", job), ("operation", operation)) if not name):
            table.error(index, table.columns[field], "is blank")
        if found := job_names.find(job):
            job = found
            route, operation = _respelled(jobs[job], route, operation)
        row = row._replace(job=job, route=route or None, operation=operation, apart=apart)
        row = row._replace(machine=machines.find(machine) or machine or None)
        named: dict[str, Any] = {field: names[index] for field, names in helpers.items()}
        row = row._replace(**named)
        rows.append(Row(table.grid.row_place(table.numbers[index]), row))
    return rows


def _said(table: Table, quantities: list[Fraction], moments: Moments, now: int) -> list[Progress]:
    """By row, and still without their names."""
    starts, ends = starts_and_ends(table, moments, now)
    pieces, scrap = _pieces(table, "pieces", quantities), _pieces(table, "scrap", quantities)
    left_cells = [folded(cell) for cell in cells_of(table, "left")]
    in_pieces = [
        row for row, cell in enumerate(left_cells) if _PIECES.fullmatch(cell) or _PERCENT.fullmatch(cell)
    ]
    pieces_left = _pieces(table, "left", quantities, in_pieces)
    in_time = [row for row, cell in enumerate(left_cells) if not is_blank(cell) and row not in pieces_left]
    left = table.durations("left", moments.timescale, in_time)
    return [
        Progress(
            *("", None, "", None, starts.get(row), ends.get(row)),
            done=_tick(table, row, tick),
            pieces=pieces.get(row),
            left=left[row],
            pieces_left=pieces_left.get(row),
            scrap=scrap.get(row, Fraction(0)),
            frees=folded(start) == FREE,
        )
        for row, (tick, start) in enumerate(
            zip(cells_of(table, "done"), cells_of(table, "start"), strict=True)
        )
    ]


def _pieces(
    table: Table, field: str, quantities: list[Fraction], rows: list[int] | None = None
) -> dict[int, Fraction]:
    """A percentage is of the order's quantity."""
    if field not in table.columns:
        return {}
    cells, wanted = cells_of(table, field), range(len(table.rows)) if rows is None else rows
    shares = {row: found[1] for row in wanted if (found := _PERCENT.fullmatch(folded(cells[row])))}
    counts = amounts(table, field, [row for row in wanted if row not in shares])
    for row, count in counts.items():
        # A workbook stores a cell that shows 50% as 0.5.
        if table.grid.sheet is not None and 0 < count < 1 and quantities[row].denominator == 1:
            counts[row] = count * quantities[row]
    return counts | {
        row: Fraction(share.replace(",", ".")) / 100 * quantities[row] for row, share in shares.items()
    }


def _tick(table: Table, row: int, cell: str) -> bool | None:
    """Any mark is a tick, but a word or a number has to be known."""
    text, word = folded(cell), bare(cell)
    if text in DASHES or is_blank(text):
        return None
    if word in words_for("no") or word in words_in("cells", "open") or text in _NOT_TICKS:
        return False
    is_mark = not (word or error_in(cell) or "?" in text)
    if (
        is_mark
        or text == "100%"
        or word in {*words_for("yes"), *words_in("cells", "tick"), *words_in("cells", "finished")}
    ):
        return True
    advice = "Pieces go in a column `pieces`, and a time in `end`" if word[:1].isdigit() else "Write x, or no"
    table.error(row, table.columns["done"], f"{quoted(cell)} is not a tick. {advice}.")
    return None


def _respelled(job: Job, route: str, operation: str) -> tuple[str, str]:
    route = KnownNames("route", (its.name for its in job.routes)).find(route) or route
    routes = [its for its in job.routes if its.name == route] or job.routes
    operations = KnownNames("operation", (step.name for its in routes for step in its.operations))
    return route, operations.find(operation) or operation
