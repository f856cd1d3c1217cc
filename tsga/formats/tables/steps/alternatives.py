"""A column headed `Alternative` numbers either a job's routes or a step's machines. The rows tell which."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import groupby
from typing import NoReturn

from tsga.formats.cells.names import folded
from tsga.formats.findings import quoted
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.table import Table


def settle_alternative(table: Table, jobs: Sequence[str]) -> None:
    """Where the column names routes, it becomes the route column."""
    columns = table.columns
    if "alternative" not in columns or "alternative" in table.fields.given:
        return
    step_column = columns.get("sequence", columns.get("operation"))
    labels = table.folded_in(columns["alternative"])
    if step_column is not None:
        owners = list(zip(jobs, table.cells(columns["route"]) if "route" in columns else jobs, strict=True))
        if _numbers_machines(table, owners, labels, step_column):
            return
    elif "route" in columns and len(set(labels)) > 1:
        _refuse(table, range(len(labels)))
    if "route" not in columns:
        columns["route"] = columns.pop("alternative")
    elif len(set(zip(jobs, labels, strict=True))) > len(set(jobs)):
        _refuse(table, range(len(labels)))


def _numbers_machines(table: Table, owners: Sequence[Hashable], labels: list[str], step_column: int) -> bool:
    steps: list[str] = []
    for cell in table.cells(step_column):
        steps.append(folded(cell) or (steps[-1] if steps else ""))
    steps_of: dict[Hashable, dict[str, dict[str, int]]] = {}
    for row, (owner, label, step) in enumerate(zip(owners, labels, steps, strict=True)):
        steps_of.setdefault(owner, {}).setdefault(label, {}).setdefault(step, row)
    # Among a step's machines there is always a first, so one label has every step of its job.
    pairs = [
        (max(by_label.values(), key=len), part)
        for by_label in steps_of.values()
        for part in by_label.values()
    ]
    others = [(whole, part) for whole, part in pairs if part is not whole]
    if not others:
        return "route" in table.columns
    by_step = _together(list(zip(owners, steps, strict=True)))
    by_label = _together(list(zip(owners, labels, strict=True)))
    if by_step and not by_label and (all(map(is_step_number, set(steps))) or _nested(others)):
        return (
            _nested(others)
            or table.columns["alternative"] > step_column
            or _refuse(table, others[0][1].values())
        )
    if not _nested(others):
        return False
    partial = [part for whole, part in others if len(part) < len(whole)]
    headless = [part for whole, part in others if _first(whole) not in part]
    follows_step = table.columns["alternative"] > step_column
    if "route" in table.columns or (follows_step and (headless or (partial and by_step))):
        return True
    if doubtful := partial if follows_step else headless:
        _refuse(table, doubtful[0].values())
    return False


def _nested(pairs: list[tuple[dict[str, int], dict[str, int]]]) -> bool:
    return all(part.keys() <= whole.keys() for whole, part in pairs)


def _first(steps: dict[str, int]) -> str:
    return (
        min(steps, key=int)
        if all(step.isdecimal() and len(step) < 10 for step in steps)
        else next(iter(steps))
    )


def _together(keys: Sequence[Hashable]) -> bool:
    """Whether equal keys stand on adjacent rows."""
    return sum(1 for _ in groupby(keys)) == len(set(keys))


def _refuse(table: Table, rows: Iterable[int]) -> NoReturn:
    header = table.header[table.columns["alternative"]]
    raise table.findings.refusal(
        f"column {quoted(header)} could number whole routes or one step's machines ({table.row_list(rows)}). "
        f"Add --column {quoted(f'route={header}')} for routes, or --column {quoted(f'alternative={header}')} "
        "for machines.",
        table.header_place,
    )
