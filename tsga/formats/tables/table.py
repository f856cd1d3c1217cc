"""The table inside a grid: its header, the column of each field, and its rows of data."""

from collections.abc import Collection, Iterable
from itertools import pairwise

from tsga.formats.cells.names import folded, trimmed
from tsga.formats.cells.units import unit_named
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.tables.column_choice import chosen_columns
from tsga.formats.tables.doubtful_blanks import report_doubtful_blanks
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.stray_rows import data_rows, filled_rows
from tsga.formats.tables.table_cells import Cells
from tsga.formats.tables.unused_columns import warn_of_unused


class Table(Cells):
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
        self.top, self.header_width = top, len(grid.rows[top])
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
        self.redundant, self.unused = set(), []
        self.columns = chosen_columns(self)
        for name, column in list(self.columns.items()):
            if self.is_blank(column) and not fields.missing(self.columns.keys() - {name}):
                del self.columns[name]
        findings.tables[fields.kind or "routings"] = self
        # Errors are reported table by table.
        self._order = 10**7 * (1 + len(findings.facts.get("tables", ()))) if fields.kind else 0
        self._note_roles()

    def continue_records(self, key: str, *line_fields: str) -> None:
        """A row with no `key` that fills the first of these fields is a further line of the record above."""
        if {key, line_fields[0]} <= self.columns.keys():
            head = [column for field, column in self.columns.items() if field not in line_fields]
            for above, row in pairwise(self.rows):
                if not trimmed(row[self.columns[key]]) and trimmed(row[self.columns[line_fields[0]]]):
                    for column in head:
                        row[column] = row[column] or above[column]

    def prefer(self, field: str, names: Iterable[str]) -> None:
        """Of a code and a name for the same things, take the one that another table uses."""
        if len(found := self.candidates.get(field, ())) > 1 and field in self.columns:
            known = set(map(folded, names))
            self.columns[field] = max(
                (self.columns[field], *found),
                key=lambda column: len(known.intersection(self.folded_in(column))),
            )

    def warn_of_unused(self, also_used: Collection[int] = ()) -> None:
        self._note_roles()
        warn_of_unused(self, also_used)
        report_doubtful_blanks(self.grid, self.numbers, [*self.columns.values(), *also_used], self.findings)

    def _note_roles(self) -> None:
        if self.fields.kind:
            about = {"source": self.grid.title, "rows": len(self.rows), "columns": self.roles()}
            self.findings.facts.setdefault("tables", {})[self.fields.kind] = about

    def _needed(self) -> list[int]:
        """A column for each required field."""
        fields, found = self.fields, self.candidates
        choices = ([name, *fields.stand_ins.get(name, ())] for name in fields.required)
        return [next(found[name][0] for name in names if name in found) for names in choices] or [0]

    def _require(self) -> None:
        fields = self.fields
        absent = [name for name in fields.names if fields.given.get(name) and name not in self.candidates]
        problems = [
            f"no column is headed {quoted(fields.given[name])}, which was given for {fields.flag(name)}"
            for name in absent
        ]
        problems += [f"there is no {name} column" for name in fields.missing([*self.candidates, *absent])]
        if problems:
            found = f"The columns found are {listed(filter(None, self.header))}."
            raise self.findings.refusal(f"{'; '.join(problems)}. {found}", self.header_place)
