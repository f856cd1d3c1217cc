"""The sheets Orders and Finished."""

from collections.abc import Sequence

from tsga.report.lateness.orders import Order
from tsga.report.lateness.time_spent import CAUSES
from tsga.report.plan.plan import Plan
from tsga.report.workbook.sheet import Cell, Sheet
from tsga.report.workbook.times import Times

QUEUES_NAMED = 3
SENTENCES = ("why late", "what to do")


def order_sheets(plan: Plan, orders: list[Order], times: Times) -> list[Sheet]:
    parts = {
        "Orders": [order for order in orders if not order.finished],
        "Finished": [order for order in orders if order.finished],
    }
    return [_sheet(name, plan, part, times) for name, part in parts.items() if part]


def _sheet(name: str, plan: Plan, orders: list[Order], times: Times) -> Sheet:
    def queues(order: Order) -> str | None:
        longest = order.spent.queues.most_common(QUEUES_NAMED)
        return (
            "; ".join(f"{machine}: {plan.timescale.span_text(ticks)}" for machine, ticks in longest) or None
        )

    def to_spare(order: Order) -> int:
        return 0 if order.job.due is None else order.job.due - order.completion

    printed = _filled(
        {
            "job": [order.job.name for order in orders],
            "product": [order.job.product for order in orders],
            "quantity": [float(order.job.quantity) for order in orders],
            "weight": [float(order.job.weight) for order in orders],
            "due": [times.due(order.job.due) for order in orders],
            "complete": [times.moment(order.completion) for order in orders],
            "late by": [times.span_if_any(order.late_by) for order in orders],
            "to spare": [times.span_if_any(to_spare(order)) for order in orders],
            "why late": [order.why.text if order.why else None for order in orders],
            "what to do": [order.why.remedy if order.why else None for order in orders],
        }
    )
    split = _filled(
        {
            "earliest alone": [None if order.finished else times.moment(order.alone) for order in orders],
            "counted from": [times.moment(order.spent.since) for order in orders],
            **{cause: [times.span_if_any(its.spent.by_cause[cause]) for its in orders] for cause in CAUSES},
            "longest queues": [queues(order) for order in orders],
        }
    )
    late = {place: ("alert",) for place, order in enumerate(orders) if order.late_by}
    return Sheet(
        name,
        printed | split,
        filtered=True,
        styles=late,
        printed_columns=len(printed),
        wrapped=SENTENCES,
    )


def _filled(columns: dict[str, Sequence[Cell]]) -> dict[str, Sequence[Cell]]:
    return {header: cells for header, cells in columns.items() if any(cell is not None for cell in cells)}
