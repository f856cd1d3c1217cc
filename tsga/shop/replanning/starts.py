"""How soon a step can start in one of its ways, as far as its hours and the pieces before it go."""

from bisect import bisect_left
from functools import cached_property

from tsga.shop.bounds.alone import alone_of
from tsga.shop.bounds.pools import grain_of
from tsga.shop.model import Job, Operation, Route, Shop
from tsga.shop.staffing.transfers import last_lot_of, lead_of
from tsga.shop.staffing.ways import Way


class Starts:
    def __init__(self, shop: Shop) -> None:
        self._shop = shop

    def first(self, job: Job, route: Route, place: int, way: Way, ready: int, awaited: int) -> int:
        """Its first pieces come at `ready`, and its last at `awaited`."""
        step = route.operations[place]
        lot = last_lot_of(job, route.operations[place - 1] if place else None, step, way.row)

        def is_late_enough(start: int) -> bool:
            return (
                way.after(start, way.ticks - lot + 1) - 1 if lot else way.after(start, way.ticks)
            ) >= awaited

        if ready < awaited and (way.size is not None or not way.ticks):
            ready = awaited
        elif ready < awaited and not is_late_enough(ready):
            starts = range(ready - ready % self._grain, awaited + self._grain, self._grain)
            ready = starts[bisect_left(starts, True, key=is_late_enough)]
        return way.first_start(ready, step.unbroken)

    def passed(self, job: Job, step: Operation, way: Way, start: int) -> int:
        """When it has made the pieces on which the next step may start."""
        return way.after(start, lead_of(job, step, way.row) if step.transfer else way.ticks)

    @cached_property
    def _grain(self) -> int:
        return grain_of(alone_of(self._shop))
