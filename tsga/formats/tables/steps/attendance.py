"""Whom each entry needs, and for how long."""

from tsga.formats.cells.names import DASHES, folded
from tsga.formats.tables.labels import column_names
from tsga.formats.tables.steps.draft import Draft
from tsga.formats.tables.steps.timing import Timing
from tsga.formats.tables.values import cells_of
from tsga.formats.vocabulary.meanings import field_of
from tsga.shop.model import Operation

_NOBODY = {*DASHES, "none"}


def operators_by_entry(draft: Draft) -> list[str | None]:
    table = draft.table
    if "operator" not in table.columns:
        table.columns.pop("attended", None)
        return [None] * len(draft.rows)
    names = [None if folded(name) in _NOBODY else name for name in column_names(table, "operator")]
    return [names[row] for row in draft.rows]


def with_attendance(
    draft: Draft,
    routes: dict[tuple[str, str], tuple[Operation, ...]],
    operators: list[str | None],
    timing: Timing,
) -> None:
    if not any(operators):
        return
    attended = _attended(draft, operators, timing)

    def staffed(step: Operation, entries: list[int]) -> Operation:
        names, times = (
            tuple(operators[entry] for entry in entries),
            tuple(attended[entry] for entry in entries),
        )
        is_partly = any(ticks is not None for ticks in times)
        return step._replace(operators=names, attended=times if is_partly else ()) if any(names) else step

    for key, steps in draft.routes.items():
        routes[key] = tuple(
            staffed(step, entries) for step, (_, entries) in zip(routes[key], steps, strict=True)
        )


def _attended(draft: Draft, operators: list[str | None], timing: Timing) -> list[int | None]:
    table, cells = draft.table, cells_of(draft.table, "attended")
    by_setup = {row for row, cell in enumerate(cells) if field_of(cell) == "setup"}
    timed = [row for row, cell in enumerate(cells) if folded(cell) not in DASHES and row not in by_setup]
    ticks = table.durations("attended", timing.timescale, timed)
    if by_setup and not timing.setups:
        table.error(min(by_setup), table.columns["attended"], "says setup, and there is no setup column")
    if strays := [row for row, name in zip(draft.rows, operators, strict=True) if not name and ticks[row]]:
        table.leave_out(strays, table.columns["attended"], "is not used: the row names no operator")
    setups = timing.setups or [0] * len(draft.rows)
    return [
        None if name is None else setup if row in by_setup else ticks[row]
        for row, name, setup in zip(draft.rows, operators, setups, strict=True)
    ]
