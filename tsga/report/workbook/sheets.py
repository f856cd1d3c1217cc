"""The sheets of schedule.xlsx."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from tsga.report.plan import Plan, Queue
from tsga.report.summary import run_facts, verdict_of
from tsga.report.workbook.sheet import Cell, Sheet, sheet_names, within_row_limit
from tsga.runs.record import Record
from tsga.shop.schedule import Booking
from tsga.shop.ticks import to_number

# Past this many machines a row of tabs is no help, and the work lists share one sheet.
MOST_MACHINE_SHEETS = 200
SHARED_SHEET = "Work lists"


def sheets_of(plan: Plan, record: Record) -> list[Sheet]:
    """`tsga verify` reads the first one."""
    sheets = [_schedule(plan), _summary(plan, record), _routes(plan)]
    if len(plan.queues) > MOST_MACHINE_SHEETS:
        names = [SHARED_SHEET] * len(plan.queues)
        work_lists = [_work_list(SHARED_SHEET, plan, plan.queues)]
    else:
        taken = [*(sheet.name for sheet in sheets), "Machines"]
        names = sheet_names((queue.machine for queue in plan.queues), taken)
        work_lists = [_work_list(name, plan, [queue]) for name, queue in zip(names, plan.queues, strict=True)]
    return list(within_row_limit([*sheets, _machines(plan, names), *work_lists]))


def _schedule(plan: Plan) -> Sheet:
    return Sheet("Schedule", {name: plan.columns[name].tolist() for name in Booking._fields}, filtered=True)


def _summary(plan: Plan, record: Record) -> Sheet:
    verdict = verdict_of(plan, record)
    held = " for the held routes" if verdict.routes_held else ""
    rows: dict[str, Cell] = {
        "Shop": record["instance"],
        "Makespan": verdict.makespan,
        f"Lower bound{held}": verdict.lower_bound,
        "Gap %": round(100 * verdict.gap, 2),
        "Status": f"optimal{held}" if verdict.optimal else "feasible",
        "Jobs": len(plan.shop.jobs),
        "Machines": len(plan.queues),
        "Operations scheduled": len(plan.bookings),
        **run_facts(record),
    }
    return Sheet("Summary", {"item": list(rows), "value": list(rows.values())})


def _routes(plan: Plan) -> Sheet:
    jobs = plan.by_job.values()
    columns: dict[str, Sequence[Cell]] = {
        "job": list(plan.by_job),
        "route": [steps[0].route for steps in jobs],
        "routes offered": [len(job.routes) for job in plan.shop.jobs],
        "operations": [len(steps) for steps in jobs],
        "work": [to_number(sum(step.end - step.start for step in steps)) for steps in jobs],
        "start": [to_number(steps[0].start) for steps in jobs],
        "end": [to_number(steps[-1].end) for steps in jobs],
        "machines": [" → ".join([step.machine for step in steps]) for steps in jobs],
    }
    return Sheet("Routes", columns, filtered=True)


def _machines(plan: Plan, work_list_names: list[str]) -> Sheet:
    columns: dict[str, Sequence[Cell]] = {
        "machine": [queue.machine for queue in plan.queues],
        "operations": [len(queue.places) for queue in plan.queues],
        "busy": [to_number(queue.busy) for queue in plan.queues],
        "idle": [to_number(plan.makespan - queue.busy) for queue in plan.queues],
        "utilisation %": [round(100 * plan.utilisation(queue), 1) for queue in plan.queues],
        "work list": work_list_names,
    }
    return Sheet("Machines", columns, filtered=True)


def _work_list(name: str, plan: Plan, queues: list[Queue]) -> Sheet:
    places = np.concatenate([queue.places for queue in queues])
    booked = {name: column[places].tolist() for name, column in plan.columns.items()}
    columns = {
        "machine": booked.pop("machine"),
        "no.": [number for queue in queues for number in range(1, len(queue.places) + 1)],
        **booked,
        "done": [None] * len(places),  # to tick on paper
    }
    last_rows = list(accumulate((len(queue.places) for queue in queues if len(queue.places)), initial=1))
    return Sheet(name, columns, filtered=len(queues) > 1, page_breaks=last_rows[1:-1])
