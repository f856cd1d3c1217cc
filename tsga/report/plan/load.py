"""Load against open time, for each group of machines and each day."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np

from tsga.report.plan.days import Days, tasks_of
from tsga.report.plan.plan import Plan
from tsga.report.plan.queues import natural_order
from tsga.shop.calendars import Calendar

MOST_COLUMNS = 400  # a plan of more days is summed by the week, or by several


class Load(NamedTuple):
    """The lists hold ticks, a period each."""

    group: str
    machines: int
    open: list[int]
    working: list[int]
    changeovers: list[int]


class Loads(NamedTuple):
    days: Days
    period: int  # in days
    groups: list[Load]

    @property
    def first_days(self) -> range:
        return range(0, self.days.count, self.period)


def loads_of(plan: Plan) -> Loads:
    """For a dated plan. A machine that is in no group stands for itself, and an unlimited one has no load."""
    days = Days(plan)
    loads = Loads(days, 1 if days.count <= MOST_COLUMNS else 7 * -(-days.count // (7 * MOST_COLUMNS)), [])

    @cache
    def open_times(calendar: Calendar) -> list[int]:
        return [
            calendar.open_between(max(plan.begin, days.midnight(day)), days.midnight(day + loads.period))
            for day in loads.first_days
        ]

    groups_of = {machine.name: machine.groups for machine in plan.shop.plant.machines}
    members: defaultdict[str, list[list[list[int]]]] = defaultdict(list)
    for queue in plan.queues:
        if queue.unlimited:
            continue
        working, changeovers = ([0] * len(loads.first_days) for _ in range(2))
        for task in tasks_of(queue, days):
            if task.work and not task.step.shares_load:
                (changeovers if task.is_changeover else working)[task.day // loads.period] += task.work
        for group in groups_of.get(queue.machine) or [queue.machine]:
            members[group].append([open_times(queue.calendar), working, changeovers])
    for group in sorted(members, key=natural_order):
        loads.groups.append(Load(group, len(members[group]), *np.sum(members[group], axis=0).tolist()))
    return loads
