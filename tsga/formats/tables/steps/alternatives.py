"""A column headed `Alternative` numbers either a job's routes or a step's machines. The rows tell which."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple, NoReturn

from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.doubts import Hint, doubt
from tsga.formats.tables.steps.job_column import step_labels
from tsga.formats.tables.table import Table


class _Pattern(NamedTuple):
    """How a column's labels lie over the steps of the jobs that have several labels."""

    nested: bool  # in each job one label has every step, as every step has a first machine
    partial: list[int]  # rows of a label that has fewer steps than that one
    headless: list[int]  # rows of a label that lacks its job's first step
    running: bool  # no label has two steps, though jobs do
    by_step: bool  # a step's rows stand together
    by_label: bool
    numbered: bool  # the steps are


def settle_alternative(table: Table, jobs: Sequence[str]) -> None:
    """Where the column names routes, it becomes the route column."""
    columns = table.columns
    if "alternative" not in columns:
        _doubt_route(table, jobs)
    if "alternative" not in columns or "alternative" in table.fields.given:
        return
    column = columns["alternative"]
    if "route" not in columns:
        if not _numbers_machines(table, column, jobs):
            columns["route"] = columns.pop("alternative")
    elif len(set(zip(jobs, table.folded_in(column), strict=True))) > len(set(jobs)):
        pattern = _pattern(table, column, list(zip(jobs, table.folded_in(columns["route"]), strict=True)))
        if not step_labels(table) or (pattern and not (pattern.nested or pattern.by_step)):
            _refuse(table, column, range(len(jobs)))


def _numbers_machines(table: Table, column: int, jobs: Sequence[str]) -> bool:
    if not (pattern := _pattern(table, column, jobs)):
        return False
    follows = _follows_steps(table, column)
    mingled = pattern.by_step and not pattern.by_label
    if follows and pattern.numbered and (mingled or pattern.running):
        return True
    if pattern.nested and (
        mingled or (follows and (pattern.headless or (pattern.partial and pattern.by_step)))
    ):
        return True
    if (mingled and pattern.numbered) or (pattern.running and (follows or pattern.numbered)):
        _refuse(table, column, range(len(jobs)))
    if pattern.nested and (rows := pattern.partial if follows else pattern.headless):
        _refuse(table, column, rows)
    return False


def _doubt_route(table: Table, jobs: Sequence[str]) -> None:
    """Even under `Route`, a label that follows the step and only adds machines to later steps is suspect."""
    column = table.columns.get("route")
    if column is None or "route" in table.fields.given or not _follows_steps(table, column):
        return
    pattern = _pattern(table, column, jobs)
    if pattern and pattern.nested and pattern.headless and pattern.by_step:
        _refuse(table, column, pattern.headless)


def _follows_steps(table: Table, column: int) -> bool:
    return any(table.columns.get(field, column) < column for field in ("sequence", "operation"))


def _pattern(table: Table, column: int, owners: Sequence[Hashable]) -> _Pattern | None:
    if not (steps := step_labels(table)):
        return None
    labels = table.folded_in(column)
    rows_of: dict[Hashable, dict[str, dict[str, int]]] = {}
    for row, (owner, label, step) in enumerate(zip(owners, labels, steps, strict=True)):
        rows_of.setdefault(owner, {}).setdefault(label, {}).setdefault(step, row)
    jobs = [(max(its.values(), key=len), its.values()) for its in rows_of.values()]
    pairs = [(whole, part) for whole, parts in jobs for part in parts if part is not whole]
    if not pairs:
        return None
    nested = all(part.keys() <= whole.keys() for whole, part in pairs)
    return _Pattern(
        nested,
        partial=next((list(part.values()) for whole, part in pairs if len(part) < len(whole)), []),
        headless=next((list(part.values()) for whole, part in pairs if _first(whole) not in part), []),
        running=not nested and all(len(whole) == 1 for whole, _ in pairs),
        by_step=_together(list(zip(owners, steps, strict=True))),
        by_label=_together(list(zip(owners, labels, strict=True))),
        numbered=all(map(is_step_number, set(steps))),
    )


def _first(steps: dict[str, int]) -> str:
    whole = all(step.isdecimal() and len(step) < 10 for step in steps)
    return min(steps, key=int) if whole else next(iter(steps))


def _together(keys: Sequence[Hashable]) -> bool:
    """Whether equal keys stand on adjacent rows."""
    return sum(1 for _ in groupby(keys)) == len(set(keys))


def _refuse(table: Table, column: int, rows: Iterable[int]) -> NoReturn:
    header = table.header[column]
    raise doubt(
        table,
        table.header_place,
        f"column {table.heading(column)} could number whole routes or one step's machines "
        f"({table.row_list(rows)}).",
        Hint({"route": header}, "if the rows of any one number make the whole job"),
        Hint({"alternative": header}, "for machines"),
    )
