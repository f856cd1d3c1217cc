"""The refusals of rows that are no alternatives. Each names a column, the rows, and what may settle it."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from tsga.formats.findings import and_more, listed, quoted
from tsga.formats.tables.steps.doubts import Doubt, Hint, doubt
from tsga.formats.tables.steps.draft import Draft, RouteKey, Step
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary.meanings import field_of

Routes = Mapping[RouteKey, list[Step]]
Clashes = list[tuple[RouteKey, list[int]]]  # steps of several rows, with their routes


@dataclass(frozen=True)
class Contradiction:
    """A column that differs between the rows of some steps."""

    table: Table
    routes: Routes
    column: int
    clashes: Clashes

    def of_names(self, ordering: int) -> Doubt:
        (job, _), rows = self.clashes[0]
        table, header = self.table, self.table.header[self.column]
        cause = (
            f"{table.row_list(rows)} of job {quoted(job)} share {table.heading(ordering)} "
            f"{quoted(table.rows[rows[0]][ordering])} but name different operations"
        )
        if self.column == ordering:
            return self._doubt(
                cause, "Give each its own number, or one name if they are machines for one step."
            )
        by_sequence = field_of(table.header[ordering]) == "sequence"
        return self._doubt(
            cause,
            "Give each its own number if all must run.",
            Hint(
                {"sequence": ""} if by_sequence else {"operation": header},
                "to run each in turn",
                self._splits,
            ),
            Hint({"alternative": header}, "if only one of them is to run"),
        )

    def of_labels(self) -> Doubt:
        (job, _), rows = self.clashes[0]
        table, header = self.table, self.table.header[self.column]
        cause = f"{table.row_list(rows)} are one step of job {quoted(job)}, but this column tells them apart"
        if not header:
            return self._doubt(cause, "Head it product, route or alternative.")
        unnumbered: dict[str, str] = {
            field: "" for field in ("sequence", "operation") if field in table.columns
        }
        return self._doubt(
            cause,
            "Give each its own number if all must run.",
            Hint({"product": header}, "if each is a job of its own", self._starts_anew),
            Hint({"route": header}, "if they are alternative routes", self._starts_anew),
            Hint({"alternative": header}, "if they are machines for one step"),
            Hint(unnumbered, "if every row is a step", self._splits),
        )

    def _splits(self, draft: Draft) -> bool:
        """Whether the steps keep their order, and only the clashing ones fall apart."""
        clashing = {row for _, rows in self.clashes for row in rows}
        return all(
            place < later or (place == later and row in clashing)
            for route in self._places(draft)
            for (place, row), (later, _) in pairwise(route)
        )

    def _starts_anew(self, draft: Draft) -> bool:
        """A route that lacks the first step would leave work undone."""
        return all(route[0][0] == 0 for route in self._places(draft))

    def _places(self, draft: Draft) -> list[list[tuple[int, int]]]:
        """For the steps of each route of another reading: the place that it had in this one, and its row."""
        places = {
            row: n for steps in self.routes.values() for n, (_, rows) in enumerate(steps) for row in rows
        }
        routes = ([draft.rows[its[0]] for _, its in steps if its] for steps in draft.routes.values())
        return [[(places.get(row, 0), row) for row in rows] for rows in routes if rows]

    def _doubt(self, cause: str, remedy: str, *hints: Hint) -> Doubt:
        table, rows = self.table, self.clashes[0][1]
        place = table.locate(rows[0], self.column)[0] + and_more(len(self.clashes))
        values = listed(dict.fromkeys(table.rows[row][self.column] for row in rows), 4)
        return doubt(table, place, f"{cause}: {values}. {remedy}", *hints)
