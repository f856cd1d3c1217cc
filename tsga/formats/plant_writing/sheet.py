"""A table to be written, with cells that keep their kind."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from tsga.formats.cells.clock import clock_text
from tsga.formats.schema import TABLES, Kind
from tsga.shop.ticks import TICKS_PER_UNIT
from tsga.shop.timescale import SECONDS_IN, Timescale

Cell = str | int | Decimal | date | timedelta | None  # a timedelta is a time of day, up to 24:00
Row = Mapping[str, Cell]


class Sheet(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    def texts(self) -> list[list[str]]:
        return [list(map(_text, row)) for row in self.rows]


def sheet_of(rows: Iterable[Row], always: Sequence[str] = ()) -> Sheet:
    """Rows with the same keys. An empty column is left out, unless it is `always` there."""
    rows = list(rows)
    header = (
        [key for key in rows[0] if key in always or any(row[key] is not None for row in rows)] if rows else []
    )
    return Sheet(header, [[row[key] for key in header] for row in rows])


def row_of(table: str, record: Any, timescale: Timescale, **own: Cell) -> Row:
    """A cell for each column that lands in this record, blank at its default; and the caller's `own`."""
    cells: dict[str, Cell] = {}
    defaults = record._field_defaults
    for name, column in TABLES[table].columns.items():
        if name in own:
            cells[name] = own[name]
        elif column.lands and column.lands[0] is type(record):
            value, default = getattr(record, column.lands[1]), defaults.get(column.lands[1])
            cells[name] = None if value in (None, default) else _WRITERS[column.kind](value, timescale)
    return cells


def is_exact_number(cell: Cell) -> bool:
    """Whether a binary number, with its 15 digits, can hold it."""
    return isinstance(cell, int | Decimal) and len(Decimal(cell).as_tuple().digits) <= 15


def span_cell(ticks: int | Fraction, timescale: Timescale) -> Cell:
    """A sixth of a minute has no decimal, and is written in seconds."""
    units = Fraction(ticks, timescale.per_unit)
    if timescale.unit and TICKS_PER_UNIT % units.denominator:
        seconds = units * SECONDS_IN[timescale.unit]
        if TICKS_PER_UNIT % seconds.denominator == 0:
            return f"{amount_cell(seconds):f} s"
    return amount_cell(units)


def amount_cell(amount: Fraction) -> Decimal:
    return Decimal(amount.numerator) / amount.denominator


def moment_cell(ticks: int, timescale: Timescale, closing: bool = False) -> Cell:
    """Midnight is a bare date: with `closing`, that of the day which ends then."""
    if timescale.start is None:
        return Decimal(timescale.text(ticks))
    moment = timescale.date_at(ticks)
    return moment if moment.time() != time() else moment.date() - timedelta(days=closing)


def _text(cell: Cell) -> str:
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "auto" if cell.second else "minutes")
    if isinstance(cell, timedelta):
        return clock_text(int(cell.total_seconds()))
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    return "" if cell is None else str(cell)


_WRITERS: dict[Kind, Callable[[Any, Timescale], Cell]] = {
    Kind.NAME: lambda name, _: name,
    Kind.NAMES: lambda names, _: "; ".join(names),
    Kind.TEXT: lambda text, _: text,
    Kind.FLAG: lambda flag, _: "yes" if flag else "no",
    Kind.AMOUNT: lambda amount, _: amount_cell(amount),
    Kind.SPAN: span_cell,
    Kind.BEGINNING: moment_cell,
    Kind.END: partial(moment_cell, closing=True),
    Kind.CLOCK: lambda seconds, _: timedelta(seconds=seconds),
}
