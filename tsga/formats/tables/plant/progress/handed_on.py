"""On tsga's own workbook, tell what the planner has typed from what tsga had filled in."""

from tsga.formats.cells.moments import Moments
from tsga.formats.cells.names import folded
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of, moments_in
from tsga.shop.situation import Progress

FIELDS_HANDED_ON = ("state", "as_of", "work_left", "planned_start", "planned_end")
DONE, RUNNING, OVERDUE, PINNED, FROZEN = "done", "running", "overdue", "pinned", "frozen"
_BEGUN = (DONE, RUNNING, OVERDUE)


def now_of(table: Table, moments: Moments) -> int | None:
    """Of the plan that the workbook is from."""
    filled = [row for row, cell in enumerate(cells_of(table, "as_of")) if cell][:1]
    return max(moments_in(table, "as_of", moments, filled).values(), default=None)


def with_what_was_handed_on(table: Table, rows: list[Progress], moments: Moments) -> list[Progress]:
    """A row that is as tsga left it gets its `as_of`. One that was cleared takes back what it said."""
    states = {row: state for row, cell in enumerate(cells_of(table, "state")) if (state := folded(cell))}
    if not states:
        return rows
    as_of, work_left = now_of(table, moments) or 0, table.durations("work_left", moments.timescale)
    starts, ends = (moments_in(table, field, moments, list(states)) for field in FIELDS_HANDED_ON[3:])
    rows = list(rows)
    for index, state in states.items():
        row, start = rows[index], starts.get(index)
        is_bare = (row.end, row.done, row.pieces, row.left, row.pieces_left) == (None,) * 5
        if is_bare and row.start is None and not row.scrap:
            rows[index] = row._replace(
                frees=row.frees or state == PINNED, done=False if state in _BEGUN else None
            )
        elif row.start != start or start is None:
            continue
        elif state == DONE and _ends_as_planned(table, index, row, ends.get(index)):
            rows[index] = row._replace(end=ends[index], as_of=as_of)
        elif state in (RUNNING, OVERDUE) and is_bare:
            rows[index] = row._replace(left=work_left[index], as_of=as_of)
        elif state == PINNED and is_bare:
            rows[index] = row._replace(as_of=as_of, was_pin=True)
    return rows


def _ends_as_planned(table: Table, index: int, row: Progress, planned: int | None) -> bool:
    """By the cells too, since a midnight that was typed may stand for the end of its day."""
    if planned is None or "end" not in table.columns:
        return False
    cells = table.rows[index]
    return row.end == planned or cells[table.columns["end"]] == cells[table.columns["planned_end"]]
