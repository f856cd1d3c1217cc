"""The sheets of a plant with operators, tools or ovens."""

from collections.abc import Sequence

from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import DONE
from tsga.report.workbook.sheet import Cell, Sheet, columns_of
from tsga.report.workbook.times import Times


def staffing_sheets(plan: Plan, times: Times) -> list[Sheet]:
    sheets = [_use(plan, times)] if plan.duties else []
    sheets += [_hold_ups(plan, times)] if plan.hold_ups else []
    sheets += [_operators(plan, times)] if plan.shop.plant.operators else []
    return sheets + ([_loads(plan, times)] if plan.oven_loads else [])


def _use(plan: Plan, times: Times) -> Sheet:
    rows = [
        [helper.name, kind, len(steps), times.span(busy), round(100 * busy / hours, 1) if hours else None]
        for kind, helper, steps, busy, hours in plan.duties
    ]
    return Sheet(
        "Operators and tools", columns_of(("name", "kind", "operations", "busy", "use %"), rows), True
    )


def _hold_ups(plan: Plan, times: Times) -> Sheet:
    rows = [[name, kind, steps, times.span(waited)] for kind, name, waited, steps in plan.hold_ups]
    return Sheet(
        "Held back by", columns_of(("name", "kind", "steps that wait", "machine time lost"), rows), True
    )


def _operators(plan: Plan, times: Times) -> Sheet:
    """In print, each has a page."""
    rows: list[Sequence[Cell]] = []
    breaks = []
    for duty in (duty for duty in plan.duties if duty.kind == "operator"):
        breaks.append(1 + len(rows))
        rows += [
            [
                step.operator,
                *map(times.moment, (step.start, step.released)),
                step.machine,
                step.job.name,
                step.operation.name,
            ]
            for step in duty.steps
            if step.state != DONE
        ]
    headers = ("operator", "from", "until", "machine", "job", "operation")
    return Sheet(
        "Operators' lists", columns_of(headers, rows), True, sorted(set(breaks) - {1, 1 + len(rows)})
    )


def _loads(plan: Plan, times: Times) -> Sheet:
    rows = [
        [
            oven,
            *map(times.moment, (steps[0].start, steps[0].end)),
            steps[0].family,
            round(100 * float(fullness), 1),
            "; ".join(step.job.name for step in steps),
        ]
        for oven, steps, fullness in plan.oven_loads
    ]
    return Sheet("Oven loads", columns_of(("oven", "start", "end", "family", "full %", "jobs"), rows), True)
