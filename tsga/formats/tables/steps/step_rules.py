"""What a step's rows say besides machines and times: its family, its wait, what it needs, and so on."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from tsga.errors import InputError
from tsga.formats.cells.moments import Moments
from tsga.formats.cells.names import DASHES, folded, trimmed
from tsga.formats.findings import quoted
from tsga.formats.schema import landing_in
from tsga.formats.tables.steps.draft import Draft, RouteKey, Step
from tsga.formats.tables.steps.timing import Timing
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import values_in
from tsga.shop.model import Operation
from tsga.shop.ordering import with_needs

Operations = dict[RouteKey, tuple[Operation, ...]]
_MAY_BE_ZERO = ("space",)  # in the others, 0 says nothing


def with_rules(draft: Draft, routes: Operations, timing: Timing) -> Operations:
    table = draft.table
    by_entry: dict[str, Sequence[Any]] = {"wait": timing.waits} if timing.waits else {}
    for field, column in landing_in(table.fields.declared, Operation).items():
        if column.name in table.columns and field not in by_entry:
            by_row = values_in(table, column.name, Moments(timing.timescale))
            if field == "tool":
                by_row = {row: name for row, name in by_row.items() if folded(name) not in (*DASHES, "none")}
            by_entry[field] = list(map(by_row.get, draft.rows))
    if by_entry:
        routes = {
            key: tuple(
                operation._replace(**_agreed(draft, entries, by_entry))
                for operation, (_, entries) in zip(operations, draft.routes[key], strict=True)
            )
            for key, operations in routes.items()
        }
    return _in_order_of_needs(draft, routes) if "needs" in table.columns else routes


def _agreed(draft: Draft, entries: list[int], by_entry: Mapping[str, Sequence[Any]]) -> dict[str, Any]:
    """One row may speak for all of a step's machines, but two may not disagree."""
    agreed = {}
    for field, values in by_entry.items():
        said = (entry for entry in entries if values[entry] or (field in _MAY_BE_ZERO and values[entry] == 0))
        rows = {values[entry]: draft.rows[entry] for entry in said}
        if len(rows) > 1:
            cause = f"differs between {draft.table.row_list(rows.values())}, which are machines for one step"
            draft.table.error(max(rows.values()), draft.table.columns[field], cause)
        if rows:
            agreed[field] = next(iter(rows))
    return agreed


def _in_order_of_needs(draft: Draft, routes: Operations) -> Operations:
    table, column = draft.table, draft.table.columns["needs"]
    by_row = [_listed(cell) for cell in table.names("needs")]
    by_entry = {"needs": [by_row[row] for row in draft.rows]}
    ordered: Operations = {}
    faults: list[tuple[int, str]] = []
    for (job, route), steps in draft.routes.items():
        names = _spellings(table, draft, steps)
        listed = [_agreed(draft, entries, by_entry).get("needs") for _, entries in steps]
        needs = [its and [names.get(_key(name), name) for name in its if name != "-"] for its in listed]
        try:
            ordered[job, route] = with_needs(
                routes[job, route], needs, f"job {quoted(job)}, route {quoted(route)}"
            )
        except InputError as error:
            unknown = [
                draft.rows[entries[0]]
                for (_, entries), its in zip(steps, listed, strict=True)
                for name in its or ()
                if name != "-" and _key(name) not in names
            ]
            first = next(
                draft.rows[entries[0]] for (_, entries), its in zip(steps, listed, strict=True) if its
            )
            faults += zip(unknown or [first], error.problems, strict=False)
        if twice := _named_twice(steps, needs):
            cause = f"job {quoted(job)} has two operations {quoted(twice)}. Number them."
            faults.append((draft.rows[steps[0][1][0]], cause))
    if faults and not table.is_named_outright("needs"):
        del table.columns["needs"]
        table.leave_out(
            [faults[0][0]], column, f"was not read as the steps that a step needs: {faults[0][1]}"
        )
    elif faults:
        for row, cause in faults:
            table.error(row, column, cause)
    return routes if faults else ordered


def _listed(cell: str) -> tuple[str, ...]:
    """A dash, which lists no step, is kept so that it differs from a blank."""
    if cell and (cell in DASHES or folded(cell) == "none"):
        return ("-",)
    separator = (
        r"[;；|]" if re.search(r"[;；|]", cell) or not re.fullmatch(r"[\w ,]*\d ?,[\w ,]*", cell) else ","
    )
    return tuple(sorted({trimmed(name) for name in re.split(separator, cell) if trimmed(name)}))


def _key(name: str) -> str:
    """A spreadsheet turns `0010` into `10` where it stands alone."""
    return name.lstrip("0") if name.isdigit() else folded(name)


def _spellings(table: Table, draft: Draft, steps: list[Step]) -> dict[str, str]:
    """A step may be named by its name, or by its operation or sequence cell."""
    columns = [table.columns[field] for field in ("sequence", "operation") if field in table.columns]
    names = {
        _key(trimmed(table.rows[draft.rows[entries[0]]][column])): name
        for column in columns
        for name, entries in steps
    }
    return names | {_key(name): name for name, _ in steps}


def _named_twice(steps: list[Step], needs: list[Any]) -> str | None:
    names = Counter(name for name, _ in steps)
    return next((name for its in needs for name in its or () if names[name] > 1), None)
