"""The sheet Schedule: the plan for programs, and the form on which tomorrow's progress is typed."""

from collections import defaultdict
from collections.abc import Sequence

from tsga.formats.tables.plant.progress.handed_on import DONE, FROZEN, OVERDUE, PINNED, RUNNING
from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import Step
from tsga.report.workbook.sheet import Cell, Sheet
from tsga.report.workbook.times import Times
from tsga.shop.placing import bookings_of
from tsga.shop.replanning.earlier import known_of
from tsga.shop.situation import Progress

_TO_TYPE = ("actual_start", "actual_end", "done", "pieces", "left", "scrap")


def schedule_sheet(plan: Plan, times: Times) -> Sheet:
    steps, number = plan.steps, plan.timescale.number
    columns: dict[str, Sequence[Cell]] = {
        "job": [step.job.name for step in steps],
        "route": [step.route for step in steps],
        "operation": [step.operation.name for step in steps],
        "machine": [step.machine for step in steps],
        "start": [number(step.start) for step in steps],
        "end": [number(step.end) for step in steps],
    }
    if plan.is_dated:
        columns["start_at"] = [times.moment(step.start) for step in steps]
        columns["end_at"] = [times.moment(step.end) for step in steps]
    columns |= {field: [getattr(step, field) for step in steps] for field in plan.shop.plant.helper_fields}
    # What is known is filled in already, so that each day's workbook takes over from the last.
    known = _Known(plan, times)
    cells = [known.cells(step) for step in steps]
    headers = (
        _TO_TYPE if plan.shop.is_plain and not plan.is_dated else (*_TO_TYPE, "state", "as_of", "work_left")
    )
    columns |= {header: [its.get(header) for its in cells] for header in headers}
    kinds = dict(zip(_TO_TYPE, (times.moment_kind, times.moment_kind, str, float, float, float), strict=True))
    return Sheet("Schedule", columns, filtered=True, to_fill=kinds)


class _Known:
    def __init__(self, plan: Plan, times: Times) -> None:
        shop, situation = plan.shop, plan.shop.situation
        self._times, self._timescale, self._now = times, plan.timescale, situation.now
        self._as_of = times.moment(situation.now or None)
        self._rows: defaultdict[tuple[str, str], list[Progress]] = defaultdict(list)
        for row in known_of(shop):
            self._rows[row.job, row.operation].append(row)
        states = ((DONE, situation.done), (RUNNING, situation.running), (FROZEN, situation.pinned))
        self._states: dict[tuple[object, ...], str] = {
            booking[:6]: state for state, steps in states for booking in bookings_of(shop, steps)
        }

    def cells(self, step: Step) -> dict[str, Cell]:
        key = step.job.name, step.route, step.operation.name, step.machine, step.start, step.end
        if (state := self._states.get(key)) is None:
            return {"as_of": self._as_of}
        rows = [
            row
            for row in self._rows[step.job.name, step.operation.name]
            if isinstance(row.start, int) and (row.start == step.start or step.start < row.start < step.end)
        ]
        cells: dict[str, Cell] = {"as_of": self._as_of, "state": state}
        if state == FROZEN:
            is_written = any(row.was_pin for row in rows)
            return cells | (
                {"state": PINNED, "actual_start": self._times.moment(step.start)} if is_written else {}
            )
        cells["actual_start"] = self._times.moment(step.start)
        cells["scrap"] = float(sum(row.scrap for row in rows)) or None
        if state == DONE:
            cells["actual_end"] = self._times.moment(step.end)
            if rows and not rows[-1].done and rows[-1].pieces is not None:
                cells["pieces"] = float(sum(row.pieces or 0 for row in rows))
            if rows and not rows[-1].done and rows[-1].left:
                cells["left"] = self._timescale.number(rows[-1].left)
            if rows and not rows[-1].done and rows[-1].pieces_left:
                cells["left"] = f"{float(rows[-1].pieces_left):g} pieces"
        elif step.end <= self._now:
            cells |= {"state": OVERDUE, "work_left": self._times.span(0)}
        elif len(rows) > 1 or any(row.left is not None for row in rows):
            cells["work_left"] = self._times.span(step.calendar.open_between(self._now, step.end))
        return cells
