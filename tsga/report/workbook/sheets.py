"""Which sheets schedule.xlsx has, and those that every run gets."""

from collections.abc import Sequence
from dataclasses import replace

from tsga.report.left_out import left_out_count, proof_scope
from tsga.report.plan.plan import Plan
from tsga.report.review import Review
from tsga.report.summary import optimal_text, run_facts, tally_of, verdict_of
from tsga.report.workbook.left_out_sheet import LEFT_OUT, left_out_sheet
from tsga.report.workbook.order_sheets import order_sheets
from tsga.report.workbook.plant_sheets import changes_sheet, load_sheet
from tsga.report.workbook.schedule_sheet import schedule_sheet
from tsga.report.workbook.sheet import Cell, Sheet, sheet_names, within_row_limit
from tsga.report.workbook.staffing_sheets import staffing_sheets
from tsga.report.workbook.times import Times
from tsga.report.workbook.work_lists import work_list
from tsga.runs.record import Record

# Past this many machines a row of tabs is no help, and the work lists share one sheet.
MOST_MACHINE_SHEETS = 200
SHARED_SHEET = "Work lists"
PLANNERS_FACTS = ("Started", "Stopped", "Error")  # of the run; the others are for engineers


def sheets_of(review: Review, record: Record) -> list[Sheet]:
    """Schedule comes first, for programs. People find the workbook open at Left out, or else at Orders."""
    plan, orders, loads, differences = review
    times = Times(plan.timescale)
    for_people = [left_out_sheet(record["left_out"])] if record["left_out"] else []
    for_people += order_sheets(plan, orders, times)
    sheets = [schedule_sheet(plan, times)]
    sheets += [replace(sheet, shown_first=not at) for at, sheet in enumerate(for_people)]
    if differences:
        sheets.append(changes_sheet(differences, verdict_of(plan, record), times))
    sheets += [_summary(plan, record, times), _routes(plan, times)]
    if loads and loads.groups:
        sheets.append(load_sheet(loads, times))
    sheets += staffing_sheets(plan, times)
    if len(plan.queues) > MOST_MACHINE_SHEETS:
        names = [SHARED_SHEET] * len(plan.queues)
        work_lists = [work_list(SHARED_SHEET, plan, plan.queues)]
    else:
        taken = [*(sheet.name for sheet in sheets), "Machines"]
        names = sheet_names((queue.machine for queue in plan.queues), taken)
        work_lists = [work_list(name, plan, [queue]) for name, queue in zip(names, plan.queues, strict=True)]
    return list(within_row_limit([*sheets, _machines(plan, names, times), *work_lists]))


def _summary(plan: Plan, record: Record, times: Times) -> Sheet:
    verdict, tally, facts = verdict_of(plan, record), tally_of(plan), run_facts(record)
    held = " for the held routes" if verdict.routes_held else ""
    left_out = record["left_out"]
    status = (
        optimal_text(verdict.routes_held, left_out) if verdict.optimal else f"feasible{proof_scope(left_out)}"
    )
    rows: dict[str, Cell] = {
        "Shop": record["instance"],
        "Left out": f"{left_out_count(left_out)}: see the sheet {LEFT_OUT}" if left_out else None,
        "Start": plan.timescale.start,
        "Now": times.moment(plan.now or None),
        "All complete": times.moment(plan.makespan) if plan.is_dated else None,
        "Late orders": tally.late if plan.has_due_dates else None,
        "Finished orders": tally.finished or None,
        "Finished late": tally.finished_late if tally.finished and plan.has_due_dates else None,
        "Unit": plan.timescale.unit,
        "Makespan": times.number(plan.makespan),
        "Objective": plan.shop.plant.objective,
        verdict.objective: verdict.value,
        f"Lower bound{held}": verdict.room if verdict.gap is None else verdict.bound,
        "Gap %": None if verdict.gap is None else round(100 * verdict.gap, 2),
        "Status": status,
        "Jobs": len(plan.shop.jobs),
        "Machines": len(plan.queues),
        "Operations scheduled": len(plan.steps),
        **{fact: facts.get(fact) for fact in PLANNERS_FACTS},
    }
    rows = {item: value for item, value in rows.items() if value is not None}
    styles = {list(rows).index("Left out"): ("alert", "left")} if left_out else {}
    return Sheet(
        "Summary", {"item": list(rows), "value": list(rows.values())}, styles=styles, to_the_left=True
    )


def _routes(plan: Plan, times: Times) -> Sheet:
    jobs = plan.by_job.values()
    columns: dict[str, Sequence[Cell]] = {
        "job": list(plan.by_job),
        "route": [steps[0].route for steps in jobs],
        "routes offered": [len(job.routes) for job in plan.shop.jobs],
        "operations": [len(steps) for steps in jobs],
        "work": [times.span(sum(step.work for step in steps)) for steps in jobs],
        "start": [times.moment(steps[0].start) for steps in jobs],
        "end": [times.moment(steps[-1].end) for steps in jobs],
        "machines": [" → ".join([step.machine for step in steps]) for steps in jobs],
    }
    return Sheet("Routes", columns, filtered=True)


def _machines(plan: Plan, work_list_names: list[str], times: Times) -> Sheet:
    queues = plan.queues
    columns: dict[str, Sequence[Cell]] = {
        "machine": [queue.machine for queue in queues],
        "operations": [len(queue.steps) for queue in queues],
        "busy": [times.span(queue.busy) for queue in queues],
    }
    if plan.shop.plant.changeovers:
        columns["changeovers"] = [times.span(queue.changeovers) for queue in queues]
    columns |= {
        "idle": [
            None if its.unlimited else times.span(max(0, its.open - its.busy - its.changeovers))
            for its in queues
        ],
        "utilisation %": [
            None if its.utilisation is None else round(100 * its.utilisation, 1) for its in queues
        ],
        "work list": work_list_names,
    }
    return Sheet("Machines", columns, filtered=True)
