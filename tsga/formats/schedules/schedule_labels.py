"""Match a schedule's names to the shop's, after a person or a spreadsheet has been at them."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property

from tsga.formats.cells.formulas import from_text
from tsga.formats.cells.names import folded, trimmed
from tsga.formats.findings import listed, quoted
from tsga.formats.tables.table import Table
from tsga.shop.model import NO_MACHINE, Job, Route, Shop
from tsga.shop.staffing.helpers import staff_of

_NUMBER = re.compile(r"[+-]?\d{1,30}(?:[.,]\d{1,30})?(?:[eE][+-]?\d{1,3})?", re.ASCII)

# What a row says of its job's route: start, end, machine, and the operation's cell.
_Visit = tuple[int, int, str, str]


def _as_number(name: str) -> Decimal | str:
    return Decimal(name.replace(",", ".")) if _NUMBER.fullmatch(name) else name


class Names:
    """One list of the shop's names."""

    def __init__(self, names: Iterable[str], escaped: bool) -> None:
        self._names, self._escaped = dict.fromkeys(names), escaped

    def match(self, cell: str) -> str:
        """The name that a cell stands for, or else the cell's own text."""
        if "'" not in cell and cell in self._names:
            return cell
        spellings = [from_text(cell), cell] if self._escaped else [cell, from_text(cell)]
        for spelling in spellings:
            if spelling in self._names:
                return spelling
        for spelling in (cell, from_text(trimmed(cell))):
            if len(alike := self.alike.get(_as_number(folded(spelling)), [])) == 1:
                return alike[0]
            if len(alike := [name for name in alike if folded(name) == folded(spelling)]) == 1:
                return alike[0]
        return trimmed(spellings[0])

    @cached_property
    def alike(self) -> dict[Decimal | str, list[str]]:
        """A spreadsheet saves 007 as 7."""
        groups: dict[Decimal | str, list[str]] = {}
        for name in self._names:
            groups.setdefault(_as_number(folded(name)), []).append(name)
        return groups


def match_helpers(table: Table, shop: Shop) -> list[list[str | None]]:
    """Each row's operator and tool."""
    columns = []
    for field, known in zip(("operator", "tool"), staff_of(shop.plant), strict=True):
        names = Names(known, escaped=table.grid.separator is not None)
        cells = table.cells(table.columns[field]) if field in table.columns else [""] * len(table.rows)
        columns.append(list(map({cell: names.match(cell) or None for cell in set(cells)}.get, cells)))
    return columns


def match_labels(
    table: Table, shop: Shop, starts: list[int], ends: list[int], lenient: bool = False
) -> list[list[str]]:
    """Each row's job, route, operation and machine. If `lenient`, the first route that fits will do."""
    escaped = table.grid.separator is not None
    jobs = _matched(table, "job", Names((job.name for job in shop.jobs), escaped))
    machines = _matched(table, "machine", Names((*shop.machines, NO_MACHINE), escaped))
    routes, operations = (
        table.cells(table.columns[field]) if field in table.columns else [""] * len(jobs)
        for field in ("route", "operation")
    )
    rows_of: dict[str, list[int]] = {}
    for row, name in enumerate(jobs):
        rows_of.setdefault(name, []).append(row)
    if table.findings.errors:
        return [jobs, routes, operations, machines]
    for job in shop.jobs:
        rows = rows_of.get(job.name, [])
        by_name = {route.name: route for route in job.routes}
        route_names = Names(by_name, escaped)
        for row in rows:
            routes[row] = route_names.match(routes[row])
        if not all(routes[row] for row in rows):
            typed = {routes[row] for row in rows} - {""}
            visits = sorted((starts[row], ends[row], machines[row], operations[row]) for row in rows)
            name = typed.pop() if len(typed) == 1 else _infer_route(table, job, rows[0], visits, lenient)
            for row in rows:
                routes[row] = routes[row] or name
        for name in {routes[row] for row in rows} & by_name.keys():
            its_rows = [row for row in rows if routes[row] == name]
            step_names = Names((step.name for step in by_name[name].operations), escaped)
            for row in its_rows:
                operations[row] = step_names.match(operations[row])
            if "operation" in table.columns:
                for row in (row for row in its_rows if not operations[row]):
                    table.error(row, table.columns["operation"], "is blank")
            else:
                its_rows.sort(key=lambda row: (starts[row], ends[row]))
                names = _name_by_machine(by_name[name], [machines[row] for row in its_rows])
                for row, step_name in zip(its_rows, names, strict=True):
                    operations[row] = step_name
    return [jobs, routes, operations, machines]


def _matched(table: Table, field: str, names: Names) -> list[str]:
    column = table.columns[field]
    cells = table.cells(column)
    matches = {cell: names.match(cell) for cell in set(cells)}
    found = [matches[cell] for cell in cells]
    for row in (row for row, name in enumerate(found) if not name):
        table.error(row, column, "is blank")
    changed = {
        cell for cell, name in matches.items() if folded(name) not in map(folded, (cell, from_text(cell)))
    }
    if rows := [row for row, cell in enumerate(cells) if cell in changed]:
        table.warn(rows, column, f"{quoted(cells[rows[0]])} was read as {quoted(found[rows[0]])}")
    present = set(found)
    for alike in names.alike.values() if field == "job" else ():
        if len(alike) > 1 and not present.issuperset(alike):
            cause = f"jobs {listed(alike)} look alike to a spreadsheet. If it merged them, use schedule.xlsx."
            table.findings.warn("", cause)
    return found


def _infer_route(table: Table, job: Job, row: int, visits: list[_Visit], lenient: bool) -> str:
    """The route whose steps agree best with the job's rows."""

    def agreement(route: Route) -> tuple[int, int]:
        names = Names((step.name for step in route.operations), table.grid.separator is not None)
        named = "operation" in table.columns
        rows = [(names.match(cell), machine, end - start) for start, end, machine, cell in visits]
        steps = [
            [(step.name if named else "", *option) for option in step.options] for step in route.operations
        ]
        offered = [option for step in steps for option in step]
        shared = (Counter(rows) & Counter(offered)).total()
        shared += (Counter(row[:2] for row in rows) & Counter(option[:2] for option in offered)).total()
        in_order = sum(row in step for row, step in zip(rows, steps, strict=False))
        return shared - abs(len(rows) - len(steps)), in_order

    scores = [agreement(route) for route in job.routes] if len(job.routes) > 1 else [(0, 0)]
    top = max(scores)
    best = [route.name for route, score in zip(job.routes, scores, strict=True) if score == top]
    # Routes that all fit perfectly give the same verdict, so the first will do.
    if len(best) > 1 and top[0] < 2 * len(visits) and not lenient:
        cause = f"job {quoted(job.name)} could be on route {listed(best)}. Name it in a route column."
        table.findings.error(table.grid.row_place(table.numbers[row]), cause, table.numbers[row])
    return best[0]


def _name_by_machine(route: Route, machines: list[str]) -> list[str]:
    """With no operation column, each row in order of time is the first step left that its machine can do."""
    left, names = list(route.operations), []
    for machine in machines:
        step = next((step for step in left if machine in dict(step.options)), None)
        names.append(step.name if step else f"on {machine}")
        if step:
            left.remove(step)
    return names
