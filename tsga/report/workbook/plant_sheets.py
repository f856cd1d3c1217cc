"""The sheets of plans that have due dates, dates or an earlier schedule."""

from collections.abc import Sequence

from tsga.report.plan.differences import STEP_CHANGES, Differences
from tsga.report.plan.load import Loads
from tsga.report.plan.orders import Order, why_late
from tsga.report.plan.plan import Plan
from tsga.report.plan.time_spent import CAUSES
from tsga.report.summary import Verdict
from tsga.report.workbook.sheet import Cell, Sheet, columns_of
from tsga.report.workbook.times import Times

QUEUES_NAMED = 3


def orders_sheet(plan: Plan, orders: list[Order], times: Times) -> Sheet:
    def queues(order: Order) -> str | None:
        longest = order.spent.queues.most_common(QUEUES_NAMED)
        return (
            "; ".join(f"{machine}: {plan.timescale.span_text(ticks)}" for machine, ticks in longest) or None
        )

    def to_spare(order: Order) -> int:
        return 0 if order.job.due is None else order.job.due - order.completion

    columns: dict[str, Sequence[Cell]] = {
        "job": [order.job.name for order in orders],
        "product": [order.job.product for order in orders],
        "quantity": [float(order.job.quantity) for order in orders],
        "weight": [float(order.job.weight) for order in orders],
        "due": [times.due(order.job.due) for order in orders],
        "complete": [times.moment(order.completion) for order in orders],
        "late by": [times.span_if_any(order.late_by) for order in orders],
        "to spare": [times.span_if_any(to_spare(order)) for order in orders],
        "why late": [why_late(plan, order) for order in orders],
        "earliest alone": [times.moment(order.alone) for order in orders],
        "counted from": [times.moment(order.spent.since) for order in orders],
        **{cause: [times.span_if_any(order.spent.by_cause[cause]) for order in orders] for cause in CAUSES},
        "longest queues": [queues(order) for order in orders],
    }
    columns = {header: cells for header, cells in columns.items() if any(cell is not None for cell in cells)}
    late = {place: ("alert",) for place, order in enumerate(orders) if order.late_by}
    printed = list(columns).index("earliest alone")
    return Sheet("Orders", columns, filtered=True, styles=late, shown_first=True, printed_columns=printed)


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
    styles = {len(rows): ("first", "left")}
    for job, kind, *outcomes in differences.orders:
        completions = (times.moment(outcome.completion) if outcome else None for outcome in outcomes)
        rows.append(["Order's completion", job, None, kind, *completions])
    styles[len(rows)] = ("first", "left")
    for kind, before, route, after in differences.steps:
        starts = times.moment(before.start), times.moment(after.start) if after else None
        places = (before.machine, after.machine) if after else (f"route {before.route}", f"route {route}")
        rows.append(["Step's start", before.job, before.operation, STEP_CHANGES[kind], *starts, *places])
    headers = ("what", "job", "operation", "change", "before", "after", "was on", "now on")
    return Sheet("Changes", columns_of(headers, rows), filtered=True, styles=styles, to_the_left=True)
