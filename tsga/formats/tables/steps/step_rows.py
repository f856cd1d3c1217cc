"""In a table with a row for each step or for each of its machines: the rows of each step, in order."""

import re
from collections.abc import Collection, Sequence
from itertools import groupby, pairwise

from tsga.formats.cells.names import folded
from tsga.formats.findings import and_more, quoted
from tsga.formats.tables.labels import route_names
from tsga.formats.tables.step_order import is_step_number, step_order
from tsga.formats.tables.steps.alternatives import settle_alternative
from tsga.formats.tables.steps.collisions import check_alternatives
from tsga.formats.tables.steps.draft import RouteKey, Step
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary.meanings import field_of

# What SAP, ERPNext and Odoo put in every row of a sequence that nobody has set.
_UNSET_SEQUENCE = re.compile(r"0+|100")


def rows_of_steps(table: Table, jobs: list[str], taken: Collection[int] = ()) -> dict[RouteKey, list[Step]]:
    """`taken` are the columns that the layout reads itself."""
    settle_alternative(table, jobs)
    rows_of: dict[RouteKey, list[int]] = {}
    owners = list(zip(jobs, route_names(table, jobs), strict=True))
    for key, run in groupby(range(len(owners)), owners.__getitem__):
        rows_of.setdefault(key, []).extend(run)
    ordering, naming = _step_fields(table, jobs)
    keys = _step_labels(table, ordering, list(rows_of.values()))
    names = (
        keys if naming == ordering else [n or key for n, key in zip(table.names(naming), keys, strict=True)]
    )
    routes, doubts = {}, []
    for key, rows in rows_of.items():
        order = step_order(tuple(map(keys.__getitem__, rows)))
        routes[key] = [
            (names[row := rows[step[0]]], [row] if len(step) == 1 else [rows[place] for place in step])
            for step in order.steps
        ]
        if order.doubt:
            doubts.append((rows[0], f"route {quoted(key[1])} of job {quoted(key[0])} {order.doubt}"))
    if doubts:
        row, doubt = doubts[0]
        table.findings.warn(table.grid.row_place(table.numbers[row]) + and_more(len(doubts)), doubt)
    if "alternative" in table.columns:
        labels = table.names("alternative")
        routes = {key: _gathered(steps, labels) for key, steps in routes.items()}
    check_alternatives(table, routes, ordering, taken)
    return routes


def _step_fields(table: Table, jobs: Sequence[str]) -> tuple[str, str]:
    """The field that orders the steps, and the field that names them. A sequence outranks operation codes."""
    columns = table.columns
    guessed = "sequence" in columns and not (
        field_of(table.header[columns["sequence"]]) or "sequence" in table.fields.given
    )
    if guessed and not _numbers_steps(table, jobs):
        del columns["sequence"]
    if "sequence" not in columns:
        return "operation", "operation"
    if "operation" not in columns:
        columns["operation"] = columns.pop("sequence")
        return "operation", "operation"
    sequence, operations = table.cells(columns["sequence"]), table.cells(columns["operation"])
    unset = len(set(sequence)) == 1 and bool(_UNSET_SEQUENCE.fullmatch(sequence[0]))
    if (unset or not _numbered(sequence)) and "sequence" not in table.fields.given:
        del columns["sequence"]
        return "operation", "operation"
    return "sequence", "operation" if _numbered(
        operations
    ) or "operation" in table.fields.given else "sequence"


def _numbers_steps(table: Table, jobs: Sequence[str]) -> bool:
    """`Position` may as well be the line of an order, or a place on a shelf."""
    places = table.cells(table.columns["sequence"])
    labels = table.cells(table.columns["operation"]) if "operation" in table.columns else range(len(jobs))
    steps = set(zip(jobs, places, labels, strict=True))
    unordered = "operation" not in table.columns or not _numbered(table.cells(table.columns["operation"]))
    return unordered and _numbered(places) and len({step[:2] for step in steps}) == len(steps)


def _numbered(cells: Sequence[str]) -> bool:
    return all(is_step_number(cell) for cell in set(cells) if cell.strip())


def _step_labels(table: Table, field: str, routes: list[list[int]]) -> list[str]:
    """A route that labels no step has a step a row. Elsewhere a blank repeats the label above."""
    labels, repeated = table.names(field), []
    for rows in [] if all(labels) else routes:
        if not any(labels[row] for row in rows):
            for number, row in enumerate(rows, 1):
                labels[row] = str(number)
            continue
        for above, row in pairwise([-2, *rows]):
            if not labels[row] and above == row - 1:
                labels[row] = labels[above]
                repeated.append(row)
            elif not labels[row]:
                table.error(row, table.columns[field], "is blank")
    if repeated:
        cause = "is blank, so the row was read as another machine for the operation above"
        table.warn(repeated, table.columns[field], cause)
    return labels


def _gathered(steps: list[Step], labels: Sequence[str]) -> list[Step]:
    """A named step's further machines may stand apart from it, when a column numbers them."""
    gathered: list[Step] = []
    latest: dict[str, list[int]] = {}
    for name, rows in steps:
        earlier = latest.get(folded(name))
        if earlier and {labels[row] for row in earlier}.isdisjoint(labels[row] for row in rows):
            earlier += rows
        else:
            latest[folded(name)] = rows
            gathered.append((name, rows))
    return gathered
