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
from tsga.shop.timescale import Timescale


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


class HoldUp(NamedTuple):
    kind: str  # "skill" or "tool"
    name: str  # as the routings ask for it
    waited: int
    steps: int

    def text(self, timescale: Timescale) -> str:
        steps = "1 step" if self.steps == 1 else f"{self.steps:,} steps"
        return f"machines wait {timescale.span_text(self.waited)} for this {self.kind}, over {steps}"


def duties_of(shop: Shop, steps: list[Step], begin: int, makespan: int) -> list[Duty]:
    """It also tells each step what it has of its helpers."""
    by_helper: defaultdict[tuple[str, str], list[Step]] = defaultdict(list)
    for step in sorted(steps, key=IN_TIME_ORDER):
        held = {kind: by_helper[kind, name] for kind in ("operator", "tool") if (name := getattr(step, kind))}
        step.released = step.end
        if held and (way := _way_of(shop, step)):
            _join(step, way, {kind: its[-1] for kind, its in held.items() if its})
        for its in held.values():
            its.append(step)
    duties = []
    for kind, helpers in zip(("operator", "tool"), staff_of(shop.plant), strict=True):
        for name, helper in helpers.items():
            its, calendar = by_helper[kind, name], helper.calendar
            busy = sum(calendar.open_between(step.start, _freed(kind, step)) for step in its)
            duties.append(Duty(kind, helper, its, busy, calendar.open_between(begin, max(begin, makespan))))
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


def hold_ups(steps: list[Step]) -> list[HoldUp]:
    """The longest first. It is open time in which a machine and its next step were both there."""
    waits = defaultdict[tuple[str, str], list[int]](list)
    for step in steps:
        kind, lost = step.lost_to_helper
        if lost and (name := step.operation.tool if kind == "tool" else step.skill):
            waits["tool" if kind == "tool" else "skill", name].append(lost)
    found = (HoldUp(*key, sum(ticks), len(ticks)) for key, ticks in waits.items())
    return sorted(found, key=lambda its: -its.waited)


def _way_of(shop: Shop, step: Step) -> Way | None:
    """History need not have gone in any."""
    return ways_of(shop).for_booking(step.job, step.operation._replace(unbroken=False), step)


def _freed(kind: str, step: Step) -> int:
    return step.released if kind == "operator" else step.end


def _join(step: Step, way: Way, last_users: dict[str, Step]) -> None:
    step.released = way.released(step.start, step.end)
    step.skill = step.operation.operators[way.row] if way.operators else None
    if step.begun:
        return
    step.stalled = step.work - way.ticks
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
