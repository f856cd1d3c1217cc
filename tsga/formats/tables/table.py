"""The table inside a grid: its header, the column of each field, and its rows of data."""

import re
from collections.abc import Collection

from tsga.formats.cells.formulas import from_text
from tsga.formats.cells.names import fault_in, folded, trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, and_more, listed, quoted
from tsga.formats.tables.headers import Fields, bare
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.stray_rows import data_rows

_INDEX_HEADER = re.compile(r"|index|row|no|nr|unnamed\d+|indexlevel\d+|序号")
_WEIGHTY = {
    r"quantit|qty|amount|pieces|pcs|menge|(batch|lot)size|数量|批量": "durations are not multiplied by it",
    r"due|deadline|deliver|termin|交期|交货|截止": "due dates play no part in the schedule",
    r"setup|changeover|rust|准备|换模": "add set-up times to the durations",
    r"release|earliest|priorit|优先": "every job may start at 0, and none comes first",
}


class Table:
    def __init__(self, grid: Grid, fields: Fields, findings: Findings) -> None:
        self.grid, self.findings = grid, findings
        if not any(any(map(trimmed, row)) for row in grid.rows):
            raise findings.refusal("holds no table: every cell is blank")
        top, _ = fields.best_row(grid.rows)
        width = max(map(len, grid.rows[top:]))
        self.header_width = len(grid.rows[top])
        self.header = [*map(trimmed, grid.rows[top]), *[""] * (width - self.header_width)]
        self.header_place = grid.row_place(grid.numbers[top]) if grid.numbers[top] else ""
        candidates = fields.candidates(self.header)
        self._require(fields, candidates.keys())
        needed = [candidates[name][0] for name in fields.required]
        self.rows, self.numbers = data_rows(grid, top, width, needed, findings)
        if not self.rows:
            raise findings.refusal("holds no operations: the table has a header and no rows")
        self.columns = {name: self._choose(name, found) for name, found in candidates.items()}
        for name, column in list(self.columns.items()):
            if name not in fields.required and not any(trimmed(row[column]) for row in self.rows):
                del self.columns[name]
        findings.facts["columns"] = {
            n: self.header[self.columns[n]] for n in fields.names if n in self.columns
        }

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.rows]

    def locate(self, index: int, column: int) -> tuple[str, int]:
        """A cell's place, and its order in the report."""
        name = self.header[column] or f"column {self.grid.column_name(column)}"
        return f"{self.grid.cell_place(self.numbers[index], column)}, {name[:60]}", self.numbers[index]

    def error(self, index: int, column: int, cause: str) -> None:
        place, order = self.locate(index, column)
        self.findings.error(place, cause, order)

    def warn(self, indices: list[int], column: int, cause: str) -> None:
        if indices:
            self.findings.warn(self.locate(indices[0], column)[0] + and_more(len(indices)), cause)

    def names(self, field: str) -> list[str]:
        """A field's names as typed, without the space around them. Blank if it has no column."""
        if field not in self.columns:
            return [""] * len(self.rows)
        cells = self.cells(self.columns[field])
        names = {
            cell: trimmed(from_text(trimmed(cell)) if self.grid.separator else cell) for cell in set(cells)
        }
        if faults := {cell: fault for cell, name in names.items() if (fault := fault_in(name))}:
            for index, cell in enumerate(cells):
                if cell in faults:
                    self.error(index, self.columns[field], f"{quoted(cell)} {faults[cell]}")
        return [names[cell] for cell in cells]

    def warn_of_unused(self, also_used: Collection[int] = ()) -> None:
        for column, header in enumerate(self.header):
            if column in self.columns.values() or column in also_used:
                continue
            filled = [index for index, row in enumerate(self.rows) if row[column] and trimmed(row[column])]
            if not (filled or header) or self._is_index(column):
                continue
            if column >= self.header_width:
                for index in filled:
                    if trimmed(self.rows[index][column]).isdigit():
                        cause = (
                            'the row has more cells than the header. Put quotes around a number like "1,5".'
                        )
                        self.error(index, column, cause)
            name = quoted(header) if header else f"{self.grid.column_name(column)}, which has no header,"
            notes = [f": {note}" for words, note in _WEIGHTY.items() if re.search(words, bare(header))]
            self.findings.warn(
                "", f"column {name} is not used{''.join(notes[:1]) if filled else ': it is blank'}"
            )

    def _is_index(self, column: int) -> bool:
        header = self.header[column]
        if not _INDEX_HEADER.fullmatch(bare(header)) or (not header and column > min(self.columns.values())):
            return False
        cells = [trimmed(cell) for cell in self.cells(column)]
        return all(map(str.isdigit, cells)) and len(set(cells)) == len(cells)

    def _require(self, fields: Fields, found: Collection[str]) -> None:
        problems = []
        for name in fields.names:
            if name not in found and fields.given.get(name):
                problems.append(f"no column is headed {quoted(fields.given[name])}, as --column {name} says")
            elif name not in found and name in fields.required:
                problems.append(f"there is no {name} column")
        if problems:
            advice = f"The columns found are {listed(filter(None, self.header))}."
            if "duration" in fields.names:
                advice += " To use one under another header, add --column FIELD=HEADER."
            raise self.findings.refusal(f"{'; '.join(problems)}. {advice}", self.header_place)

    def _choose(self, field: str, found: list[int]) -> int:
        """Of several columns that could be a field's, the one that leaves no doubt."""
        if len(found) == 1:
            return found[0]
        cells = {column: [folded(cell) for cell in self.cells(column)] for column in found}
        found = [column for column in found if any(cells[column])] or found
        if field == "operation":
            # Beside a column of descriptions, the numbers give the order.
            found = [c for c in found if all(map(is_step_number, set(cells[c]) - {""}))] or found
        found = [column for column in found if bare(self.header[column]) == field] or found
        rows = set(zip(*(cells[column] for column in found), strict=True))
        if field in ("job", "route", "machine"):
            agree = all(len(set(cells[column])) == len(rows) for column in found)
        else:
            agree = all(len(set(row)) == 1 for row in rows)
        if not agree:
            raise self.findings.refusal(
                f"each of {listed(self.header[column] for column in found)} could be the {field} column. "
                f"Rename the others, or pick one with --column {field}=HEADER.",
                self.header_place,
            )
        return found[0]
