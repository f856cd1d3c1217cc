"""What pins reserve in a plant with operators, tools or ovens, and why one cannot hold."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from tsga.shop.calendars import Calendar
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import Option, Shop
from tsga.shop.plant import Plant
from tsga.shop.remaining import MachineLeft, helpers_left
from tsga.shop.replanning.crewing import with_ways
from tsga.shop.replanning.draft import Draft, Failure
from tsga.shop.replanning.reports import Report
from tsga.shop.replanning.timeline import Slot, Timeline
from tsga.shop.staffing.helpers import staff_of
from tsga.shop.staffing.ways import Way


class StaffedPins(Draft):
    def __init__(self, shop: Shop, pins: Sequence[Report]) -> None:
        self._shop, held = shop, helpers_left(shop)
        self._helpers = {
            name: Timeline(name, MachineLeft(held.get(name, 0)), Calendar(), Changeovers(Plant()))
            for kind in staff_of(shop.plant)
            for name in kind
        }
        self._pinned_loads = defaultdict[tuple[str, int], list[Report]](list)
        super().__init__(shop, with_ways(shop, list(pins)))

    def _has_queue(self, way: Way) -> bool:
        return self._shop.takes_up(Option(way.machine, way.ticks))

    def _holds(self, pin: Report, ready: int) -> bool:
        """A draft with a failure is given up, so what the pin has reserved may stay."""
        if ready > pin.start:
            cause = f"the work that must come first lasts until {self._moment(ready)}"
            self.failures.append(Failure(pin, cause, certain=False))
        return ready <= pin.start

    def _reserve(self, pin: Report) -> Failure | None:
        if cause := self._impossible(pin):
            return Failure(pin, cause)
        way, end = pin.way, pin.placement(self._calendars).end
        assert way is not None
        load = self._pinned_loads[pin.machine, pin.start] if way.size is not None else []
        if load and (cause := self._unfit(pin, load)):
            return Failure(pin, cause, load[0])
        wanted = (
            [(f"machine {pin.machine}", self._timelines[pin.machine], end)]
            if self._has_queue(way) and not load
            else []
        )
        wanted += [(name, self._helpers[name], until) for name, until in way.holds(pin.start, end)]
        for name, timeline, _ in wanted:
            if timeline.last.end > pin.start:
                return Failure(
                    pin, f"{name} is busy until {self._moment(timeline.last.end)}", timeline.last.pin
                )
        for _, timeline, until in wanted:
            timeline.add(Slot(pin.start, until, pin.job.family_of(pin.operation), pin))
        load.append(pin)
        self._pins[pin.key] = pin
        return None

    def _unfit(self, pin: Report, load: list[Report]) -> str | None:
        if pin.job.family_of(pin.operation) != load[0].job.family_of(load[0].operation):
            return f"oven {pin.machine} then has a load of another family"
        size = sum((its.job.size_of(its.operation) for its in (pin, *load)), Fraction())
        return (
            f"the load of oven {pin.machine} is full then"
            if size > self._shop.plant.ovens[pin.machine]
            else None
        )

    def _impossible(self, pin: Report) -> str | None:
        if cause := super()._impossible(pin):
            return cause
        helpers = " and ".join(filter(None, (pin.operator, pin.tool)))
        if pin.way is None:
            return f"it cannot be done on machine {pin.machine} with {helpers or 'nobody'}"
        if (start := pin.way.first_start(pin.start, pin.operation.unbroken)) > pin.start:
            return f"it cannot be done with {helpers or 'its load'} until {self._moment(start)}"
        return None
