"""Differences as programs read them. Times are numbers from the start; a dated plan adds `_at` columns."""

from typing import Any

from tsga.formats.containers.delimited import write_rows
from tsga.report.plan.differences import Differences, OrderChange, Outcome, StepChange
from tsga.shop.timescale import Timescale

STEP_LABELS = ("job", "operation", "change", "route_before", "route", "machine_before", "machine")
OPERATORS = ("operator_before", "operator")
STEP_MOMENTS = ("start_before", "end_before", "start", "end")


def changes_csv(differences: Differences, timescale: Timescale) -> bytes:
    """A row for each changed step."""
    dates = [f"{name}_at" for name in STEP_MOMENTS] if timescale.start else []
    operators, rows = OPERATORS * differences.has_operators, []
    for change in differences.steps:
        record = _step_record(change, timescale, differences.has_operators)
        numbers = ["" if ticks is None else timescale.text(ticks) for ticks in _step_moments(change).values()]
        labels, moments = ([record[name] or "" for name in names] for names in (STEP_LABELS, dates))
        rows.append([*labels, *numbers, *moments, *(record[name] or "" for name in operators)])
    header = [*STEP_LABELS, *STEP_MOMENTS, *dates, *operators]
    return write_rows(header, rows, names=len(STEP_LABELS), last_names=len(operators))


def changes_json(differences: Differences, timescale: Timescale) -> dict[str, Any]:
    return {
        "value_before": timescale.number(differences.value_before),
        "value": timescale.number(differences.value_after),
        "late_before": differences.late_before,
        "late": differences.late_after,
        "changed": len(differences.steps),
        "orders": [_order_record(change, timescale) for change in differences.orders],
        "steps": [_step_record(change, timescale, differences.has_operators) for change in differences.steps],
    }


def _order_record(change: OrderChange, timescale: Timescale) -> dict[str, Any]:
    def side(outcome: Outcome | None, suffix: str) -> dict[str, Any]:
        completion, due = outcome or (None, None)
        moments = _moments({f"due{suffix}": due, f"completion{suffix}": completion}, timescale)
        return moments | {f"late_by{suffix}": timescale.number(outcome.late_by) if outcome else None}

    labels = {"job": change.job, "change": change.kind}
    return labels | side(change.before, "_before") | side(change.after, "")


def _step_record(change: StepChange, timescale: Timescale, has_operators: bool) -> dict[str, Any]:
    kind, before, route, after = change
    machine = after.machine if after else None
    labels = before.job, before.operation, kind, before.route, route, before.machine, machine
    record = dict(zip(STEP_LABELS, labels, strict=True)) | _moments(_step_moments(change), timescale)
    if has_operators:
        record |= zip(OPERATORS, (before.operator, after.operator if after else None), strict=True)
    return record


def _step_moments(change: StepChange) -> dict[str, int | None]:
    after = (change.after.start, change.after.end) if change.after else (None, None)
    return dict(zip(STEP_MOMENTS, (change.before.start, change.before.end, *after), strict=True))


def _moments(moments: dict[str, int | None], timescale: Timescale) -> dict[str, Any]:
    record: dict[str, Any] = {}
    for name, ticks in moments.items():
        record[name] = None if ticks is None else timescale.number(ticks)
        if timescale.start is not None:
            record[f"{name}_at"] = None if ticks is None else timescale.date_at(ticks).isoformat()
    return record
