"""Rows that fall on one step are alternatives only if nothing else in the table contradicts that."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import groupby

from tsga.formats.cells.durations import is_time
from tsga.formats.findings import listed
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.contradictions import Clashes, Contradiction, Routes
from tsga.formats.tables.table import Table
from tsga.formats.tables.unused_columns import is_index
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.meanings import field_of, meanings_within

_OF_MACHINES = {"aside", "unit", "machine", "spare_machine", "alternative"}
_OF_WORK = ("operation", "sequence", "description")


def check_alternatives(table: Table, routes: Routes, ordering: str, taken: Collection[int]) -> None:
    """`ordering` is the field whose labels put the rows together."""
    shared = [(key, rows) for key, steps in routes.items() for _, rows in steps if len(rows) > 1]
    columns = table.columns
    if shared and "alternative" in columns:
        labels = table.folded_in(columns["alternative"])
        shared = [(key, rows) for key, rows in shared if len({labels[row] for row in rows}) < len(rows)]
    if not shared:
        return
    machines = table.folded_in(columns["machine"]) if "machine" in columns else [""] * len(table.rows)
    if "needs" in columns:
        _check_needs(table, shared, machines, routes)
    for column, header in enumerate(table.header):
        if column == columns.get("operation"):
            _check_names(table, column, shared, machines, routes, columns[ordering])
        elif column in columns.values() or column in taken or _is_harmless(table, column):
            continue
        elif field_of(header) in _OF_WORK and not _describes_machine(table, column, machines):
            _check_names(table, column, shared, machines, routes, columns[ordering])
        else:
            _check_other(table, column, shared, machines, routes)


def _check_needs(table: Table, shared: Clashes, machines: Sequence[str], routes: Routes) -> None:
    """A step that waits for two machines of another shows that both of them work."""
    column = table.columns["needs"]
    cells = table.folded_in(column)
    lists = {cell: {name.strip() for name in re.split(r"[,;|+&]| and ", cell)} for cell in set(cells)}
    for key, rows in shared:
        offered = {machines[row] for row in rows}
        for row in (row for _, its in routes[key] for row in its):
            # Numbers there are those of steps.
            if len(both := {name for name in lists[cells[row]] & offered if not is_step_number(name)}) > 1:
                cause = (
                    f"needs each of {listed(sorted(both))}, but {table.row_list(rows)} are one step, "
                    "which takes one machine. Give each its own number, and list those numbers here."
                )
                table.error(row, column, cause)


def _is_harmless(table: Table, column: int) -> bool:
    """A cost or a machine's name differs between true alternatives, and so does a row's own number."""
    header = table.header[column]
    is_key = bare(header) == "id" and len(set(table.cells(column))) == len(table.rows)
    return bool(meanings_within(header) & _OF_MACHINES) or is_key or is_index(table, column)


def _describes_machine(table: Table, column: int, machines: Sequence[str]) -> bool:
    beside = column - 1 == table.columns.get("machine") and field_of(table.header[column]) == "description"
    return beside and _follows(machines, table.folded_in(column))


def _check_names(
    table: Table, column: int, shared: Clashes, machines: Sequence[str], routes: Routes, ordering: int
) -> None:
    names = table.folded_in(column)
    if column == ordering:
        # `20 Weld` and `20 Sew` share a number, while `20` and `020` are one label.
        words = {
            name: re.sub(r"^\D*[\d.,]+(?:e\+\d+)?(?:st|nd|rd|th)?[\s:)_-]*", "", name) for name in set(names)
        }
        names = list(map(words.__getitem__, names))
    # `Turn on L1` and `Turn on L2` differ only by their machines.
    clashes = [
        (key, rows)
        for key, rows in _differing(shared, names)
        if len({re.sub(rf"(?<!\w){re.escape(machines[r])}(?!\w)", "", names[r]) for r in rows if names[r]})
        > 1
    ]
    if clashes:
        raise Contradiction(table, routes, column, clashes).of_names(ordering)


def _check_other(table: Table, column: int, shared: Clashes, machines: Sequence[str], routes: Routes) -> None:
    values = table.folded_in(column)
    if _in_blocks(routes, shared, values):
        raise Contradiction(table, routes, column, _differing(shared, values)).of_labels()
    if not _belongs_to_machines(machines, values, shared) and (clashes := _differing(shared, values)):
        if _is_measure(values, clashes):
            cause = f"differs between {table.row_list(clashes[0][1])}, which were read as one step's machines"
            table.warn([rows[0] for _, rows in clashes], column, cause)
        else:
            raise Contradiction(table, routes, column, clashes).of_labels()


def _differing(shared: Clashes, values: Sequence[str]) -> Clashes:
    if len(set(values)) == 1:
        return []
    return [(key, rows) for key, rows in shared if len({values[row] for row in rows} - {""}) > 1]


def _follows(machines: Sequence[str], values: Sequence[str]) -> bool:
    return len(set(zip(machines, values, strict=True))) == len(set(machines))


def _belongs_to_machines(machines: Sequence[str], values: Sequence[str], shared: Clashes) -> bool:
    """Each machine has one value, as it has one hall. Machines that are named only once cannot show that."""
    mentions = Counter(machines)
    return _follows(machines, values) and any(
        mentions[machines[row]] > 1 for _, rows in shared for row in rows
    )


def _is_measure(values: Sequence[str], clashes: Clashes) -> bool:
    """Numbers, and not ones that count the rows of each step, as passes or parts are counted."""
    counts = ([values[row] for row in rows] == [str(n + 1) for n in range(len(rows))] for _, rows in clashes)
    return all(is_time(value.strip("%$€£¥ ")) for value in set(values) if value) and not all(counts)


def _in_blocks(routes: Routes, shared: Clashes, values: Sequence[str]) -> bool:
    """Whether some route's rows are runs of one value each, with the steps starting over in each run."""
    for key in dict(shared):
        first_rows = routes[key][0][1]
        if max(first_rows) - min(first_rows) < len(first_rows):
            continue
        step_of = {row: place for place, (_, rows) in enumerate(routes[key]) for row in rows}
        runs = [{step_of[row] for row in rows} for _, rows in groupby(sorted(step_of), values.__getitem__)]
        labels = {values[row] for row in step_of}
        if 1 < len(runs) == len(labels - {""}) and all(0 in run for run in runs):
            return True
    return False
