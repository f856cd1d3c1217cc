"""Each operator's and tool's steps and each oven's loads, and which of them a step waits for."""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from tsga.report.plan.queues import Queue
from tsga.report.plan.steps import IN_TIME_ORDER, Step
from tsga.shop.calendars import Calendar
from tsga.shop.model import Shop
from tsga.shop.staffing.helpers import Helper, staff_of
from tsga.shop.staffing.ways import Way, ways_of


class Duty(NamedTuple):
    """One helper's work. Times are in its own hours, up to the makespan."""

    kind: str  # "operator" or "tool"
    helper: Helper
    steps: list[Step]
    busy: int
    open: int


class OvenLoad(NamedTuple):
    oven: str
    steps: list[Step]
    fullness: Fraction  # above 1 for a step that takes several turns


def duties_of(shop: Shop, steps: list[Step], makespan: int) -> list[Duty]:
    """It also tells each step what it has of its helpers."""
    by_helper: defaultdict[tuple[str, str], list[Step]] = defaultdict(list)
    for step in sorted(steps, key=IN_TIME_ORDER):
        held = {kind: by_helper[kind, name] for kind in ("operator", "tool") if (name := getattr(step, kind))}
        if held:
            _join(step, _way_of(shop, step), {kind: its[-1] for kind, its in held.items() if its})
        for its in held.values():
            its.append(step)
    duties = []
    for kind, helpers in zip(("operator", "tool"), staff_of(shop.plant), strict=True):
        for name, helper in helpers.items():
            its, calendar = by_helper[kind, name], helper.calendar
            busy = sum(calendar.open_between(step.start, _freed(kind, step)) for step in its)
            duties.append(Duty(kind, helper, its, busy, calendar.open_between(shop.situation.now, makespan)))
    return duties


def oven_loads(shop: Shop, queues: Iterable[Queue]) -> list[OvenLoad]:
    """It also tells each step whom its load waits for."""
    loads = []
    for queue in (queue for queue in queues if queue.machine in shop.plant.ovens):
        for _, run in groupby((step for step in queue.steps if step.occupies), attrgetter("start")):
            steps = list(run)
            last = max(steps, key=attrgetter("ready"))
            for step in steps:
                if step.ready < last.ready and steps[0].starts_first_from(last.ready):
                    step.awaits, step.holder = "load", last
            size = sum((step.job.size_of(step.operation) for step in steps), Fraction())
            loads.append(OvenLoad(queue.machine, steps, size / shop.plant.ovens[queue.machine]))
    return loads


def _way_of(shop: Shop, step: Step) -> Way:
    return next(
        way
        for way in ways_of(shop).of(step.job, step.operation._replace(unbroken=False))
        if way.machine == step.machine
        and step.operator in (way.operators or [None])
        and step.tool in (way.tools or [None])
    )


def _freed(kind: str, step: Step) -> int:
    return step.released if kind == "operator" else step.end


def _join(step: Step, way: Way, last_users: dict[str, Step]) -> None:
    step.released, step.stalled = (
        way.attended_calendar.finish(step.start, way.attended),
        step.work - way.ticks,
    )
    if step.is_prompt:
        return

    def holds(calendar: Calendar, moment: int) -> bool:
        return calendar.next_open(moment) >= step.start

    for kind, user in sorted(last_users.items(), key=lambda its: -_freed(*its)):
        if holds(way.attended_calendar, _freed(kind, user)):
            step.awaits, step.holder = kind, user
            return
    ready = max(step.ready, step.machine_ready)
    if step.tool and holds(way.calendar, ready):
        step.awaits = "tool"
    elif holds(way.attended_calendar, ready) or step.operation.unbroken:
        step.awaits = "operator" if step.operator else "tool"
