"""Turn the solver's choices and order into a schedule under the real calendars, with no needless delay."""

from collections import defaultdict
from graphlib import TopologicalSorter
from typing import NamedTuple

from tsga.shop.calendars import calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import Job, Option, Route, Shop
from tsga.shop.remaining import MachineLeft, jobs_left, machines_left
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.situation import Placement
from tsga.shop.staffing.ways import Way


class Decision(NamedTuple):
    """The solver's times count only for the order."""

    job: Job
    route: Route
    place: int
    option: Option
    start: int
    over: int
    way: Way | None = None


def retimed(shop: Shop, decisions: list[Decision]) -> Schedule:
    """Each step starts as soon as those before it allow. History and pins keep their times."""
    calendars, changeovers = calendars_of(shop.plant, shop.machines), Changeovers(shop.plant)
    lefts = {job.name: left for job, left in zip(shop.jobs, jobs_left(shop), strict=True)}
    ready = {name: left.ready for name, left in lefts.items()}
    machines, helper_free = machines_left(shop), defaultdict[str | None, int](int)
    booked = {name: _history(name, left.routes[0], left.begun) for name, left in lefts.items()}
    for job, route, place, option, *_, way in _in_order(shop, decisions):
        step, left = route.operations[place], lefts[job.name]
        start = max(ready[name] for name in (job.name, *(() if left.begun else job.after)))
        crews = (way.operators, way.tools) if way else ((), ())
        operator, tool = (min(crew, key=helper_free.__getitem__, default=None) for crew in crews)
        start = max(start, helper_free[operator], helper_free[tool])
        if place in left.pinned:
            start = left.pinned[place].start
        end = start + option.ticks
        if option.occupies:
            calendar, last, family = calendars[option.machine], machines[option.machine], job.family_of(step)
            changed_over = calendar.finish(
                last.free, changeovers.between(option.machine, last.family, family)
            )
            start, end = calendar.book(max(start, changed_over), option.ticks, step.unbroken)
            if shop.queues_for(option):
                machines[option.machine] = MachineLeft(end, family)
        ready[job.name] = end + step.wait
        for helper, until in ((operator, start + way.attended), (tool, end)) if way else ():
            helper_free[helper] = until if helper else 0
        labels = job.name, route.name, step.name, option.machine
        booked[job.name][place] = Booking(*labels, start, end, operator, tool)
    return Schedule(tuple(steps[place] for steps in booked.values() for place in sorted(steps)))


def _history(job: str, route: Route, begun: dict[int, Placement]) -> dict[int, Booking]:
    return {
        place: Booking(job, route.name, route.operations[place].name, step.machine, step.start, step.end)
        for place, step in begun.items()
    }


def _in_order(shop: Shop, decisions: list[Decision]) -> list[Decision]:
    """Among steps of no length at one moment, a part goes before its assembly."""
    parts_first = TopologicalSorter({job.name: job.after for job in shop.jobs}).static_order()
    rank = {name: number for number, name in enumerate(parts_first)}
    return sorted(decisions, key=lambda each: (each.start, each.over, rank[each.job.name], each.place))
