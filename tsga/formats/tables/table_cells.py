"""A table's cells by column and by field, and the place of each in a message."""

import re
from collections.abc import Iterable
from functools import cached_property
from operator import itemgetter, ne

from tsga.formats.cells.durations import as_meant, parse_times, units_in
from tsga.formats.cells.formulas import from_text
from tsga.formats.cells.names import fault_in, folded, trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, and_more, quoted
from tsga.formats.schema import Kind
from tsga.formats.tables.headers import Fields
from tsga.formats.vocabulary import bare
from tsga.shop.timescale import Timescale

_DECIMAL_COMMA = re.compile(r"\d+,\d\d?")


class Cells:
    grid: Grid
    fields: Fields
    findings: Findings
    header: list[str]
    header_width: int  # rows may be wider
    header_place: str
    rows: list[list[str]]
    numbers: list[int]
    candidates: dict[str, list[int]]  # by field, the columns that could be it
    columns: dict[str, int]  # and the one that is
    redundant: set[int]  # columns that add nothing to those in use
    unused: list[int]  # columns that have been reported as such
    _order: int  # of its errors in the report

    def roles(self) -> dict[str, str]:
        """The header of each field that has a column."""
        return {name: self.header[self.columns[name]] for name in self.fields.names if name in self.columns}

    @cached_property
    def separator(self) -> str | None:
        """For reading numbers. Where any column has decimal commas, it is as if it were a semicolon."""
        kinds = {name: column.kind for name, column in self.fields.declared.items()}
        numeric = (at for name, at in self.columns.items() if kinds.get(name) in (Kind.SPAN, Kind.AMOUNT))
        has_commas = any(_DECIMAL_COMMA.fullmatch(cell) for at in numeric for cell in set(self.cells(at)))
        return ";" if has_commas else self.grid.separator

    def is_blank(self, column: int) -> bool:
        return not any(trimmed(row[column]) for row in self.rows)

    def is_named_outright(self, field: str) -> bool:
        """Whether the field's column has the field's own name or was given: then no guess chose it."""
        return field in self.fields.given or bare(self.header[self.columns[field]]) == bare(field)

    def heading(self, column: int) -> str:
        """A column as messages name it."""
        return quoted(self.header[column]) if self.header[column] else self.grid.column_name(column)

    def row_list(self, indices: Iterable[int]) -> str:
        """As in `lines 3 and 4`."""
        *others, last = numbers = [str(self.numbers[index]) for index in sorted(set(indices))[:8]]
        word = self.grid.row_word + "s" * (len(numbers) > 1)
        return f"{word} {', '.join(others)}{' and ' * bool(others)}{last}"

    def cells(self, column: int) -> list[str]:
        return list(map(itemgetter(column), self.rows))

    def locate(self, index: int, column: int) -> tuple[str, int]:
        """A cell's place, and its order in the report."""
        name = self.header[column] or f"column {self.grid.column_name(column)}"
        return (
            f"{self.grid.cell_place(self.numbers[index], column)}, {name[:60]}",
            self._order + self.numbers[index],
        )

    def error(self, index: int, column: int, cause: str) -> None:
        place, order = self.locate(index, column)
        self.findings.error(place, cause, order)

    def warn(self, indices: list[int], column: int, cause: str) -> None:
        if indices:
            self.findings.warn(self.locate(indices[0], column)[0] + and_more(len(indices)), cause)

    def leave_out(self, indices: list[int], column: int, cause: str) -> None:
        if indices:
            self.findings.leave_out(self.locate(indices[0], column)[0] + and_more(len(indices)), cause)

    def names(self, field: str) -> list[str]:
        """A field's names as typed, without the space around them. Blank if it has no column."""
        return self.names_in(self.columns[field]) if field in self.columns else [""] * len(self.rows)

    def names_in(self, column: int) -> list[str]:
        cells = self.cells(column)
        names = {cell: self._name(cell) for cell in set(cells)}
        if faults := {cell: fault for cell, name in names.items() if (fault := fault_in(name))}:
            for index, cell in enumerate(cells):
                if cell in faults:
                    self.error(index, column, f"{quoted(cell)} {faults[cell]}")
        return list(map(names.__getitem__, cells)) if any(map(ne, names, names.values())) else cells

    def folded_in(self, column: int) -> list[str]:
        """For comparing a column's cells with one another."""
        cells = self.cells(column)
        return list(map({cell: folded(cell) for cell in set(cells)}.__getitem__, cells))

    def name_at(self, index: int, column: int) -> str:
        name = self._name(self.rows[index][column])
        if fault := fault_in(name):
            self.error(index, column, f"{quoted(name)} {fault}")
        return name

    def durations(
        self, field: str, timescale: Timescale, rows: Iterable[int] | None = None
    ) -> list[int | None]:
        """A field's times in ticks: None for a blank, and -1 for an error."""
        if field not in self.columns:
            return [None] * len(self.rows)
        column = self.columns[field]
        wanted = range(len(self.rows)) if rows is None else rows
        cells = {index: cell for index in wanted if trimmed(cell := self.rows[index][column])}
        indices, header = list(cells), self.header[column]
        if timescale.unit is None and (units := units_in(cells.values(), header) - {None}):
            cause = (
                f"is in {min(map(str, units))}, and the other times have no unit. Name theirs with --unit."
            )
            self.error(indices[0], column, cause)
            return [-1] * len(self.rows)
        ticks = parse_times(
            list(cells.values()),
            lambda index: self.locate(indices[index], column),
            self.findings,
            separator=self.separator,
            header=header,
            timescale=timescale,
        )
        return list(
            map(dict(zip(indices, as_meant(ticks, timescale), strict=True)).get, range(len(self.rows)))
        )

    def _name(self, cell: str) -> str:
        return trimmed(from_text(trimmed(cell)) if self.grid.separator else cell)
