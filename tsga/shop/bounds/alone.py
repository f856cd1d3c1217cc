"""How soon each job could be complete if it had the machines to itself."""

from collections import defaultdict
from functools import cache
from graphlib import TopologicalSorter
from typing import NamedTuple

from tsga.shop.calendars import FOREVER, calendars_of
from tsga.shop.model import NO_MACHINE, Job, Operation, Option, Route, Shop
from tsga.shop.plant import Plant
from tsga.shop.remaining import JobLeft, jobs_left, machines_left
from tsga.shop.remembering import once_a_shop
from tsga.shop.staffing.transfers import least_lead

_MOST_SUBSETS = 64  # of one size, while the orders of a route's steps are tried


class RouteAlone(NamedTuple):
    route: Route
    heads: dict[int, int]  # by place, for the steps that have not begun: none can start sooner
    length: int  # of those steps and their waits
    completion: int


def completions_alone(shop: Shop) -> dict[str, int]:
    """By job, in their order. Each still waits for the jobs in `after`, which are alone too.

    Changeovers, operators and tools are left out, and transfers are taken at their best. Otherwise it is
    exact, but for pins and for long routes in any order on machines that close: there it is a lower bound.
    """
    return dict(alone_of(shop).completions)


@once_a_shop
def alone_of(shop: Shop) -> "Alone":
    """Both bounds and the report ask for the same shop's, and on a large plant it takes half a second."""
    return Alone(shop)


class Alone:
    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.calendars = calendars_of(shop.plant, (*shop.machines, NO_MACHINE))
        self._shifts = {machine.name: machine.calendars for machine in shop.plant.machines}
        own = Plant(
            tuple(machine._replace(calendars=()) for machine in shop.plant.machines),
            downtime=tuple(row for row in shop.plant.downtime if row.machine is not None),
        )
        self._own_downtime = calendars_of(own, self.calendars)
        self.machines = machines_left(shop)
        self._free = {name: left.free for name, left in self.machines.items()}
        self._kinds = cache(self._like_machines)
        self.left = {job.name: left for job, left in zip(shop.jobs, jobs_left(shop), strict=True)}
        self.after = {job.name: () if self.left[job.name].begun else job.after for job in shop.jobs}
        self.parts_first = list(TopologicalSorter(self.after).static_order())
        self.routes: dict[str, list[RouteAlone]] = {}
        self.completions = dict.fromkeys(self.left, 0)
        jobs = {job.name: job for job in shop.jobs}
        for name in self.parts_first:
            left = self.left[name]
            ready = max([left.ready, *(self.completions[other] for other in self.after[name])])
            self.routes[name] = [self._timed(jobs[name], route, left, ready) for route in left.routes]
            self.completions[name] = min(route.completion for route in self.routes[name])

    def least_length(self, job: str) -> int:
        """Of the steps and waits that are left."""
        return min(route.length for route in self.routes[job])

    def _timed(self, job: Job, route: Route, left: JobLeft, ready: int) -> RouteAlone:
        heads: dict[int, int] = {}
        over: dict[int, int] = {}
        passed: dict[int, int] = {}  # when the first pieces of a step with a transfer are
        overlap = 0
        for place, step in enumerate(route.operations):
            if pin := left.pinned.get(place):
                heads[place], over[place] = pin.start, pin.end + step.wait
            elif place not in left.begun:
                head = ready
                for needed in route.needs_of(place):
                    head = max(head, passed.get(needed, over.get(needed, ready)))
                heads[place], over[place] = head, self._over(step, head)
            if step.transfer and place in heads and place + 1 < len(route.operations):
                lead = least_lead(job, step)
                passed[place], overlap = heads[place] + lead + step.wait, overlap + step.least_ticks - lead
        steps = [route.operations[place] for place in heads]
        length = sum([step.least_ticks + step.wait for step in steps]) - overlap
        completion = max([ready + length, *over.values()])
        closes = self.shop.plant.shifts or self.shop.plant.downtime
        if closes and any(step.needs is not None for step in route.operations):
            completion = max(completion, self._in_the_best_order(route, frozenset(left.begun), ready))
        return RouteAlone(route, heads, length, completion)

    def _in_the_best_order(self, route: Route, begun: frozenset[int], ready: int) -> int:
        """Sooner is never worse, so each set of steps needs only its best time. 0 if there are too many."""
        best = {begun: ready}
        for _ in range(len(route.operations) - len(begun)):
            larger: dict[frozenset[int], int] = {}
            for done, moment in best.items():
                for place, step in enumerate(route.operations):
                    if place not in done and done.issuperset(route.needs_of(place)):
                        over = self._over(step, moment)
                        larger[done | {place}] = min(over, larger.get(done | {place}, over))
                if len(larger) > _MOST_SUBSETS:
                    return 0
            best = larger
        return min(best.values())

    def _over(self, step: Operation, ready: int) -> int:
        """When the step and its wait are over, at the soonest."""
        soonest = FOREVER
        for ticks, machines in self._kinds(step.usable_options(self.calendars)):
            for machine in machines:
                calendar = self.calendars[machine]
                start = max(ready, self._free.get(machine, 0)) if ticks else ready
                end = calendar.book(start, ticks, True)[1] if step.unbroken else calendar.finish(start, ticks)
                soonest = min(soonest, end)
                # A like machine on the same shifts can do better only if this one has lost time of its own.
                own = self._own_downtime[machine]
                if (own.open_between(start, end) if own.downtime else end - start) == end - ready:
                    break
        return soonest + step.wait

    def _like_machines(self, options: tuple[Option, ...]) -> list[tuple[int, list[str]]]:
        """Those that take as long as each other and keep the same shifts, with that time."""
        kinds = defaultdict(list)
        for machine, ticks in options:
            kinds[ticks, machine == NO_MACHINE or self._shifts.get(machine)].append(machine)
        return [(ticks, machines) for (ticks, _), machines in kinds.items()]
