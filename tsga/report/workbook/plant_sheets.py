"""The sheets of plans that have dates or an earlier schedule."""

from collections.abc import Sequence

from tsga.report.plan.differences import STEP_CHANGES, Differences
from tsga.report.plan.load import Loads
from tsga.report.summary import Verdict
from tsga.report.workbook.sheet import Cell, Sheet, columns_of
from tsga.report.workbook.times import Times


def load_sheet(loads: Loads, times: Times) -> Sheet:
    rows: list[Sequence[Cell]] = []
    styles = {}
    for load in loads.groups:
        styles[len(rows)] = ("first",)
        for day, *spans in zip(loads.first_days, load.open, load.working, load.changeovers, strict=True):
            if any(spans):
                share = round(100 * sum(spans[1:]) / spans[0], 1) if spans[0] else None
                rows.append([load.group, load.machines, loads.days.date(day), *map(times.span, spans), share])
    day_header = "day" if loads.period == 1 else f"{loads.period} days from"
    headers = ("group", "machines", day_header, "open", "working", "changeovers", "load %")
    return Sheet("Load", columns_of(headers, rows), filtered=True, styles=styles)


def changes_sheet(differences: Differences, verdict: Verdict, times: Times) -> Sheet:
    objective = f"{verdict.objective} ({verdict.unit})" if verdict.unit else verdict.objective
    values = times.number(differences.value_before), times.number(differences.value_after)
    rows: list[Sequence[Cell]] = [
        [objective, None, None, None, *values],
        ["Late orders", None, None, None, differences.late_before, differences.late_after],
    ]
    if differences.finished_late:
        rows.append(["Of those, finished", None, None, None, None, differences.finished_late])
    styles = {len(rows): ("first", "left")}
    for job, kind, *outcomes in differences.orders:
        completions = (times.moment(outcome.completion) if outcome else None for outcome in outcomes)
        rows.append(["Order's completion", job, None, kind, *completions])
    styles[len(rows)] = ("first", "left")
    for kind, before, route, after in differences.steps:
        starts = times.moment(before.start), times.moment(after.start) if after else None
        places = (before.machine, after.machine) if after else (f"route {before.route}", f"route {route}")
        if after and kind == "operator":
            places = before.operator or "nobody", after.operator or "nobody"
        rows.append(["Step's start", before.job, before.operation, STEP_CHANGES[kind], *starts, *places])
    headers = ("what", "job", "operation", "change", "before", "after", "was on", "now on")
    return Sheet("Changes", columns_of(headers, rows), filtered=True, styles=styles, to_the_left=True)
