"""The order in which a draft takes its steps."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from graphlib import TopologicalSorter
from heapq import heappop, heappush

from tsga.shop.model import Job, Route
from tsga.shop.replanning.draft import Draft
from tsga.shop.replanning.reports import Report

Node = tuple[str, int]  # a job, and a place in its route or else COMPLETE
COMPLETE = -1


class Agenda:
    """The steps that are left on one choice of routes, and which must come before which."""

    def __init__(self, jobs: Sequence[Job], routes: Mapping[str, Route], draft: Draft) -> None:
        self.jobs, self.routes = {job.name: job for job in jobs}, routes
        self.before: dict[Node, list[Node]] = {}
        for job in jobs:
            route, begun = routes[job.name], draft.left[job.name].begun
            awaited = [(name, COMPLETE) for name in draft.awaited(job)]
            places = [place for place in range(len(route.operations)) if place not in begun]
            for place in places:
                needed = [(job.name, other) for other in route.needs_of(place) if other not in begun]
                self.before[job.name, place] = needed or awaited
            self.before[job.name, COMPLETE] = [(job.name, place) for place in places]

    def latest_starts(self, pins: Sequence[Report]) -> dict[Node, int]:
        """Of the pins and all that must come before one, if nothing were closed and nothing queued."""
        starts = {(pin.job.name, pin.place): pin.start for pin in pins}
        over_by: defaultdict[Node, list[int]] = defaultdict(list)
        for node in reversed(list(TopologicalSorter(self.before).static_order())):
            if node in over_by and node not in starts:
                starts[node] = min(over_by[node]) - self._length(node)
            for other in self.before[node] if node in starts else ():
                over_by[other].append(starts[node])
        return starts

    def in_order(self, rank: Callable[[Node], tuple[float, ...]]) -> Iterator[Node]:
        """Always the step of least rank among those that may come next."""
        sorter = TopologicalSorter(self.before)
        sorter.prepare()
        ready: list[tuple[tuple[float, ...], Node]] = []
        while sorter.is_active():
            for node in sorter.get_ready():
                heappush(ready, (() if node[1] == COMPLETE else rank(node), node))
            _, node = heappop(ready)
            sorter.done(node)
            if node[1] != COMPLETE:
                yield node

    def _length(self, node: Node) -> int:
        if node[1] == COMPLETE:
            return 0
        step = self.routes[node[0]].operations[node[1]]
        return step.least_ticks + step.wait
