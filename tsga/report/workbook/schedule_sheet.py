"""The sheet Schedule: the plan for programs, and the form on which tomorrow's progress is typed."""

from collections.abc import Sequence

from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import DONE, RUNNING
from tsga.report.workbook.sheet import Cell, Sheet
from tsga.report.workbook.times import Times
from tsga.shop.ticks import to_number


def schedule_sheet(plan: Plan, times: Times) -> Sheet:
    steps = plan.steps
    columns: dict[str, Sequence[Cell]] = {
        "job": [step.job.name for step in steps],
        "route": [step.route for step in steps],
        "operation": [step.operation.name for step in steps],
        "machine": [step.machine for step in steps],
        "start": [to_number(step.start) for step in steps],
        "end": [to_number(step.end) for step in steps],
    }
    if plan.is_dated:
        columns["start_at"] = [times.moment(step.start) for step in steps]
        columns["end_at"] = [times.moment(step.end) for step in steps]
    # History is filled in already, so that the sheet is the whole of tomorrow's progress.
    actual = {
        "actual_start": [
            times.moment(step.start) if step.state in (DONE, RUNNING) else None for step in steps
        ],
        "actual_end": [times.moment(step.end) if step.state == DONE else None for step in steps],
    }
    return Sheet(
        "Schedule", columns | actual, filtered=True, to_fill=dict.fromkeys(actual, times.moment_kind)
    )
