"""The page's data on orders, downtime, calendars and load."""

from typing import Any

from tsga.report.lateness.orders import Order
from tsga.report.plan.load import Loads
from tsga.report.plan.plan import Plan
from tsga.report.plan.queues import Queue
from tsga.report.plan.work_lists import goes_next
from tsga.shop.calendars import Calendar
from tsga.shop.plant import Downtime
from tsga.shop.timescale import Timescale


def orders_data(plan: Plan, orders: list[Order]) -> list[dict[str, Any]]:
    numbers, number = {job: number for number, job in enumerate(plan.by_job)}, plan.timescale.number
    return [
        {
            "job": numbers[order.job.name],
            "weight": float(order.job.weight),
            "parts": order.job.after,
            "finished": order.finished,
            "why": order.why and order.why.text,
            "remedy": order.why and order.why.remedy,
            "alone": number(order.alone),
            "since": number(order.spent.since),
            "spent": {cause: number(ticks) for cause, ticks in order.spent.by_cause.items() if ticks},
            "queues": [(machine, number(ticks)) for machine, ticks in order.spent.queues.most_common()],
            "sent": [goes_next(plan, step) for step in plan.by_job[order.job.name]],
        }
        for order in orders
    ]


def downtime_record(row: Downtime, timescale: Timescale) -> dict[str, Any]:
    start, end = timescale.number(row.begin), timescale.number(row.end)
    return {"start": start, "end": end, "reason": row.reason, "everywhere": row.machine is None}


def downtime_data(plan: Plan, queue: Queue) -> list[dict[str, Any]]:
    """Those that reach into the chart. `lost` are the spans in which the machine would have been open."""
    number = plan.timescale.number
    return [
        downtime_record(row, plan.timescale)
        | {"lost": [list(map(number, span)) for span in queue.shifts.stretches(begin, end)]}
        for row in queue.downtime
        if (begin := max(row.begin, plan.begin)) < (end := min(row.end, plan.makespan))
    ]


def calendars_data(plan: Plan, calendars: list[Calendar]) -> list[list[list[float]]]:
    """For each, the spans in which it is closed, up to the makespan."""

    def closed(calendar: Calendar) -> list[list[float]]:
        stretches = calendar.stretches(plan.begin, plan.makespan)
        edges = [plan.begin, *(edge for stretch in stretches for edge in stretch), plan.makespan]
        spans = zip(edges[::2], edges[1::2], strict=True)
        return [
            [plan.timescale.number(begin), plan.timescale.number(end)] for begin, end in spans if begin < end
        ]

    return [closed(calendar) for calendar in calendars]


def load_data(loads: Loads, timescale: Timescale) -> dict[str, Any]:
    return {
        "days_each": loads.period,
        "midnights": [timescale.number(loads.days.midnight(day)) for day in loads.first_days],
        "groups": [
            {
                "name": load.group,
                "machines": load.machines,
                "periods": [
                    list(map(timescale.number, spans))
                    for spans in zip(load.open, load.working, load.changeovers, strict=True)
                ],
            }
            for load in loads.groups
        ],
    }
