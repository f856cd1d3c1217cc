"""The table inside a grid: its header, the column of each field, and its rows of data."""

from collections.abc import Collection, Iterable
from operator import itemgetter, ne

from tsga.formats.cells.durations import as_meant, parse_times, units_in
from tsga.formats.cells.formulas import from_text
from tsga.formats.cells.names import fault_in, folded, trimmed
from tsga.formats.cells.units import unit_named
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, and_more, listed, quoted
from tsga.formats.tables.column_choice import choose_column
from tsga.formats.tables.doubtful_blanks import report_doubtful_blanks
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.stray_rows import data_rows, filled_rows
from tsga.formats.tables.unused_columns import warn_of_unused
from tsga.formats.vocabulary import bare
from tsga.shop.timescale import Timescale


class Table:
    def __init__(
        self,
        grid: Grid,
        fields: Fields,
        findings: Findings,
        top: int | None = None,
        taken: Collection[int] = (),
    ) -> None:
        """A layout may give the header's row as `top`, and have `taken` some columns for itself."""
        self.grid, self.fields, self.findings = grid, fields, findings
        if not any(any(map(trimmed, row)) for row in grid.rows):
            raise findings.refusal("holds no table: every cell is blank", grid.file or "")
        top = fields.best_row(grid.rows)[0] if top is None else top
        width = max(map(len, grid.rows[top:]))
        self.header_width = len(grid.rows[top])
        self.header = [*map(trimmed, grid.rows[top]), *[""] * (width - self.header_width)]
        self.header_place = grid.row_place(grid.numbers[top]) if grid.numbers[top] else grid.place
        self.candidates = fields.candidates(
            ["" if c in taken else cell for c, cell in enumerate(self.header)]
        )
        self._require()
        if fields.kind:
            data = filled_rows(grid, top, width, findings)
        else:
            data = data_rows(grid, top, width, self._needed(), findings)
            if not data.rows:
                raise findings.refusal(
                    "holds no operations: the table has a header and no rows", grid.file or ""
                )
        self.rows, self.numbers, self.skipped = data.rows, data.numbers, data.skipped
        for column, unit in enumerate(data.units):
            if unit_named(unit):
                self.header[column] += f" ({unit.strip(' ()[]')})"
        self.columns = {name: choose_column(self, name) for name in self.candidates}
        for name, column in list(self.columns.items()):
            if self.is_blank(column) and not fields.missing(self.columns.keys() - {name}):
                del self.columns[name]
        # Errors are reported table by table.
        self._order = 10**7 * (1 + len(findings.facts.get("tables", ()))) if fields.kind else 0
        if fields.kind:
            about = {"source": grid.title, "rows": len(self.rows), "columns": self.roles()}
            findings.facts.setdefault("tables", {})[fields.kind] = about

    def roles(self) -> dict[str, str]:
        """The header of each field that has a column."""
        return {name: self.header[self.columns[name]] for name in self.fields.names if name in self.columns}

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
            separator=self.grid.separator,
            header=header,
            timescale=timescale,
        )
        return list(
            map(dict(zip(indices, as_meant(ticks, timescale), strict=True)).get, range(len(self.rows)))
        )

    def warn_of_unused(self, also_used: Collection[int] = ()) -> None:
        warn_of_unused(self, also_used)
        report_doubtful_blanks(self.grid, self.numbers, [*self.columns.values(), *also_used], self.findings)

    def _name(self, cell: str) -> str:
        return trimmed(from_text(trimmed(cell)) if self.grid.separator else cell)

    def _needed(self) -> list[int]:
        """A column for each required field."""
        fields, found = self.fields, self.candidates
        choices = ([name, *fields.stand_ins.get(name, ())] for name in fields.required)
        return [next(found[name][0] for name in names if name in found) for names in choices] or [0]

    def _require(self) -> None:
        fields = self.fields
        absent = [name for name in fields.names if fields.given.get(name) and name not in self.candidates]
        problems = [
            f"no column is headed {quoted(fields.given[name])}, as --column {name} says" for name in absent
        ]
        problems += [f"there is no {name} column" for name in fields.missing([*self.candidates, *absent])]
        if problems:
            found = f"The columns found are {listed(filter(None, self.header))}."
            raise self.findings.refusal(f"{'; '.join(problems)}. {found}", self.header_place)
