"""When a step could have gone as planned, in a plant with operators, tools, ovens or transfers."""

from collections import defaultdict
from collections.abc import Mapping

from tsga.shop.calendars import Span, calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import Option, Shop
from tsga.shop.placing import earlier_placements
from tsga.shop.replanning.reports import Key, Report
from tsga.shop.replanning.starts import Starts


class StaffedFloor:
    def __init__(self, shop: Shop) -> None:
        self._shop, self._starts, self._changeovers = shop, Starts(shop), Changeovers(shop.plant)
        self._calendars = calendars_of(shop.plant, shop.machines)
        self._planned = {step[:3]: (step.machine, step.start) for step in earlier_placements(shop)}
        self._loads: dict[tuple[str, int], Span] = {}  # by oven and planned start: how it went
        self._passed: dict[Key, int] = {}
        self._of_machine = defaultdict[str, list[tuple[int, int, str]]](list)  # from, to, and the family
        self._of_helper = defaultdict[str, list[Span]](list)

    def add(self, report: Report, end: int) -> None:
        start, step, way = report.start, report.operation, report.way
        if self._shop.takes_up(Option(report.machine, end - start)):
            self._of_machine[report.machine].append((start, end, report.job.family_of(step)))
        planned = self._planned.get(report.key)
        if planned and planned[0] == report.machine and report.machine in self._shop.plant.ovens:
            self._loads.setdefault(planned, (start, end))
        if way and step.transfer:
            self._passed[report.key] = min(end, self._starts.passed(report.job, step, way, start)) + step.wait
        released = way.released(start, end) if way else end
        for name, until in ((report.operator, released), (report.tool, end)):
            if name:
                self._of_helper[name].append((start, until))

    def first_chance(self, report: Report, over: Mapping[Key, int]) -> Span:
        """`over` has the steps that it waits for. It goes along with its planned load, if it can."""
        way = report.way
        assert way is not None
        ready = max([report.job.release, *(self._passed.get(key, moment) for key, moment in over.items())])
        if (load := self._loads.get((report.machine, report.start))) and ready <= load[0]:
            return load
        moment, family = max(ready, report.start), report.job.family_of(report.operation)
        while True:
            start = self._starts.first(
                report.job, report.route, report.place, way, moment, max(over.values(), default=0)
            )
            end = way.after(start, way.ticks)
            later = [
                self._calendars[way.machine].finish(
                    until, self._changeovers.between(way.machine, before, family)
                )
                for begin, until, before in self._of_machine[way.machine]
                if way.ticks and begin < end and start < until
            ]
            for name, held in way.holds(start, end):
                later += [until for begin, until in self._of_helper[name] if begin < held and start < until]
            if not later:
                return start, end
            moment = max(later)
