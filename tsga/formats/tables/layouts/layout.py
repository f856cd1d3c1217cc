"""What every layout offers, and what those with a row for each route share."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from tsga.errors import InputError
from tsga.formats.cells.names import folded
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import HEADER_ROWS, ORDER_FIELDS, Fields
from tsga.formats.tables.routings import read_routings
from tsga.formats.tables.steps.doubts import Doubt, Hint
from tsga.formats.tables.steps.draft import Draft, Step
from tsga.formats.tables.steps.jobs import jobs_of_routes, jobs_of_steps
from tsga.formats.tables.steps.step_rows import rows_of_steps
from tsga.formats.tables.table import Table
from tsga.shop.timescale import Timescale


class Layout(NamedTuple):
    name: str
    summary: str
    example: str  # three lines
    fits: Callable[[Sequence[Grid], Fields], bool]  # by the first rows alone
    draft: Callable[[Sequence[Grid], Fields, Findings], Draft]
    resembles: Callable[[Sequence[Sequence[str]]], bool]  # of rows that no layout fits
    grids: int = 1  # how many it takes
    rank: int = 0  # one of a higher rank leaves more doubt, and is taken only if none lower fits any sheet

    def read(self, grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
        """A refusal offers only the hints that have been tried, and pass."""
        try:
            return self.draft(grids, fields, findings)
        except Doubt as doubt:
            trials = [(hint, self.faults_with(hint, grids, fields, findings.source)) for hint in doubt.hints]
            tried = [(hint, faults) for hint, faults in trials if faults is not None]
            # A fault that several readings share, such as a mistyped time, is the file's.
            shared = set.intersection(*(its for _, its in tried)) if tried[1:] else set()
            hints = ", or ".join(str(hint) for hint, faults in tried if faults == shared)
            findings.errors += [(0, f"{doubt} Add {hints}." if hints else str(doubt))]
            findings.errors += sorted(shared.difference(findings.errors))
            findings.raise_errors()
            raise

    def faults_with(
        self, hint: Hint, grids: Sequence[Grid], fields: Fields, source: str
    ) -> set[tuple[int, str]] | None:
        """The errors of the hinted reading, or None if it is refused."""
        trial = Findings(source)
        try:
            hinted = fields.with_headers({**fields.given, **hint.columns})
            if not (self.fits(grids, hinted) and hint.suits(draft := self.draft(grids, hinted, trial))):
                return None
            # Any unit will do: the real one may be in a flag or in another table.
            read_routings(draft, Timescale(unit="minutes"))
        except InputError:
            return None
        return set(trial.errors)


def route_fields(fields: Fields) -> Fields:
    """Those of a table with a row for each route."""
    return replace(fields, names=("job", "product", "route", *ORDER_FIELDS), required=())


def header_row(grid: Grid, fields: Fields) -> int:
    """The first row of several cells that heads the jobs, or else the first that is about as full as any."""
    rows = grid.rows[:HEADER_ROWS]
    sizes = [sum(map(bool, row)) for row in rows]
    for index, row in enumerate(rows):
        if sizes[index] > 1 and fields.candidates(row).keys() & {"job", "product", "route"}:
            return index
    return next((index for index, size in enumerate(sizes) if size > 1 and size >= max(sizes) - 1), 0)


def add_routes(draft: Draft, steps: Sequence[list[Step]], *, rows_are_routes: bool = False) -> None:
    """Each row's steps become a route. A job's second row needs a route's name, unless `rows_are_routes`."""
    table = draft.table
    column = table.columns.get("route", table.columns.get("job", 0))
    first_rows: dict[str, dict[str, int]] = {}
    for row, (job, name) in enumerate(zip(draft.jobs, table.names("route"), strict=True)):
        known = first_rows.setdefault(job, {})
        if known and not name and not rows_are_routes:
            cause = (
                f"job {quoted(job)} is on {table.row_list([*known.values(), row])}. Add a route column "
                "if the rows are alternative routes, or an operation column if they are steps."
            )
            table.error(row, column, cause)
        name = name or str(len(known) + 1)
        if known.setdefault(folded(name), row) != row:
            table.error(row, column, f"job {quoted(job)} already has a route {quoted(name)}")
        draft.routes[job, name] = steps[row]
        if not steps[row]:
            table.error(row, table.columns.get("job", 0), "the route has no operations")


def draft_of_rows(
    grid: Grid,
    fields: Fields,
    findings: Findings,
    top: int,
    taken: Collection[int],
    steps_of: Callable[[Draft, int], list[Step]],
) -> Draft:
    """A row is a route. Beside an operation column it is one step, and what it lists are alternatives."""
    table = Table(grid, step_fields(fields), findings, top, taken)
    found, rows = table.columns.keys(), range(len(table.rows))
    if found & {"operation", "sequence"} and found & {"job", "product", "route"}:
        jobs = jobs_of_steps(table)
        draft = Draft(table, jobs, rows_of_steps(table, jobs, taken))
        draft.offer([[entry for _, entries in steps_of(draft, row) for entry in entries] for row in rows])
    else:
        table = Table(grid, route_fields(fields), findings, top, taken)
        draft = Draft(table, jobs_of_routes(table, taken))
        add_routes(draft, [steps_of(draft, row) for row in range(len(table.rows))])
    return draft


def step_fields(fields: Fields) -> Fields:
    """Those of a table with a row for each step, and with its machines in columns of their own."""
    names = tuple(
        name for name in fields.names if name not in ("machine", "duration", "count", "alternative")
    )
    return replace(fields, names=names, required=())
