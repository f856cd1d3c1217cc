"""The page's data on orders, calendars and load."""

from typing import Any

from tsga.report.plan.load import Loads
from tsga.report.plan.orders import Order, why_late
from tsga.report.plan.plan import Plan
from tsga.shop.calendars import Calendar
from tsga.shop.timescale import Timescale


def orders_data(plan: Plan, orders: list[Order]) -> list[dict[str, Any]]:
    numbers = {job: number for number, job in enumerate(plan.by_job)}
    return [
        {
            "job": numbers[order.job.name],
            "weight": float(order.job.weight),
            "parts": order.job.after,
            "why": why_late(plan, order),
            "alone": plan.timescale.number(order.alone),
            "since": plan.timescale.number(order.spent.since),
            "spent": {
                cause: plan.timescale.number(ticks) for cause, ticks in order.spent.by_cause.items() if ticks
            },
            "queues": [
                (machine, plan.timescale.number(ticks)) for machine, ticks in order.spent.queues.most_common()
            ],
        }
        for order in orders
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
