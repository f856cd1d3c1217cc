"""A draft in a plant with operators, tools, ovens or transfers."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from tsga.shop.calendars import Span
from tsga.shop.model import Job, Option, Route, Shop
from tsga.shop.replanning.crewing import ways_with_one_each
from tsga.shop.replanning.draft import Draft
from tsga.shop.replanning.reports import Key, Report
from tsga.shop.replanning.staffed_pins import StaffedPins
from tsga.shop.replanning.starts import Starts
from tsga.shop.replanning.timeline import Slot
from tsga.shop.situation import Placement
from tsga.shop.staffing.ways import Way, ways_of


def new_draft(shop: Shop, pins: Sequence[Report], planned: Mapping[Key, Report]) -> Draft:
    return StaffedDraft(shop, pins, planned) if shop.is_staffed else Draft(shop, pins)


class StaffedDraft(StaffedPins):
    """A step keeps its planned helpers unless others let it end sooner. A planned load stays together."""

    def __init__(self, shop: Shop, pins: Sequence[Report], planned: Mapping[Key, Report]) -> None:
        self._starts, self._planned = Starts(shop), planned
        self._planned_loads = defaultdict[tuple[str, int], list[Report]](list)
        for report in self._planned.values():
            if report.way and report.way.size is not None:
                self._planned_loads[report.machine, report.start].append(report)
        self._placed: dict[Key, Placement] = {}
        super().__init__(shop, pins)
        self._over = {name: left.awaited for name, left in self.left.items()}

    def place(self, job: Job, route: Route, place: int, machine: str | None, *, in_turn: bool) -> Placement:
        key = job.name, route.name, place
        if key in self._placed:  # with its load
            return self._placed[key]
        pin = self._pins.get(key)
        if pin and pin.way and self._holds(pin, self._first_start(job, route, place, pin.way, pin.start)):
            return self._note(job, route, place, pin.way, pin.placement(self._calendars)[4:6])
        ways = ways_of(self._shop).of(job, route.operations[place])
        wanted = [way for way in ways if way.machine == machine]
        span, way = self._best(job, route, place, wanted or ways, in_turn and bool(wanted))
        mates: list[tuple[Report, Way]] = []
        if way.size is not None and wanted:
            span, mates = self._with_load(job, route, place, way, span, in_turn)
        if self._has_queue(way):
            self._timelines[way.machine].add(Slot(*span, job.family_of(route.operations[place])))
        for name, until in way.holds(*span):
            self._helpers[name].add(Slot(span[0], until, ""))
        for mate, its_way in mates:
            self._note(mate.job, mate.route, mate.place, its_way, span)
        return self._note(job, route, place, way, span)

    def can_start_by(self, planned: Report) -> bool:
        if planned.key in self._pins or planned.key in self._placed:
            return True
        ways = [
            way
            for way in ways_of(self._shop).of(planned.job, planned.operation)
            if way.machine == planned.machine
        ]
        return (
            bool(ways)
            and self._best(planned.job, planned.route, planned.place, ways, True)[0][0] <= planned.start
        )

    def hold_turn(self, placement: Placement) -> None:
        if self._shop.takes_up(Option(placement.machine, placement.end - placement.start)):
            self._reached[placement.machine] = placement.end

    def _note(self, job: Job, route: Route, place: int, way: Way, span: Span) -> Placement:
        step, helpers = (
            route.operations[place],
            (next(iter(crew), None) for crew in (way.operators, way.tools)),
        )
        placement = Placement(job.name, route.name, place, way.machine, *span, *helpers)
        passed = self._starts.passed(job, step, way, span[0]) if step.transfer else span[1]
        self._ready[job.name], self._over[job.name] = passed + step.wait, span[1] + step.wait
        self._placed[placement[:3]] = placement
        self.placed.append(placement)
        return placement

    def _ready_for(self, job: Job) -> int:
        return max([self._ready[job.name], *(self._over[name] for name in self.awaited(job))])

    def _first_start(self, job: Job, route: Route, place: int, way: Way, moment: int) -> int:
        return self._starts.first(
            job, route, place, way, max(moment, self._ready_for(job)), self._over[job.name]
        )

    def _gap(self, job: Job, route: Route, place: int, way: Way, moment: int, *, helped: bool = True) -> Span:
        family = job.family_of(route.operations[place])
        while True:
            start = self._first_start(job, route, place, way, moment)
            end = way.after(start, way.ticks)
            later = (
                [self._timelines[way.machine].held_until(start, end, family)] if self._has_queue(way) else []
            )
            later += [
                self._helpers[name].held_until(start, until, "")
                for name, until in way.holds(start, end)
                if helped
            ]
            if not any(later):
                return start, end
            moment = max(filter(None, later))

    def _best(
        self, job: Job, route: Route, place: int, ways: Sequence[Way], in_turn: bool
    ) -> tuple[Span, Way]:
        planned = self._planned.get((job.name, route.name, place))
        operator, tool = (planned.operator, planned.tool) if planned else (None, None)
        found: list[tuple[Span, Way]] = []
        for way in sorted(ways, key=lambda way: (operator not in way.operators, tool not in way.tools)):
            moment = self._reached.get(way.machine, 0) if in_turn and self._has_queue(way) else 0
            unhindered = self._gap(job, route, place, way, moment, helped=False)
            for named in ways_with_one_each([way], operator, tool):
                found.append((span := self._gap(job, route, place, named, unhindered[0]), named))
                if planned and named.takes(planned) and span[0] <= planned.start:
                    return span, named
                if span == unhindered:
                    break
        return min(found, key=lambda its: its[0][1])

    def _with_load(
        self, job: Job, route: Route, place: int, way: Way, alone: Span, in_turn: bool
    ) -> tuple[Span, list[tuple[Report, Way]]]:
        """The steps of its planned load that are not held up go with it."""
        planned, step = self._planned.get((job.name, route.name, place)), route.operations[place]
        room = self._shop.plant.ovens[way.machine] - (way.size or 0)
        mates, moment, is_unbroken = [], self._reached[way.machine] if in_turn else 0, step.unbroken
        for mate in self._planned_loads[way.machine, planned.start] if planned else ():
            own = next(
                (
                    its
                    for its in ways_of(self._shop).of(mate.job, mate.operation)
                    if its.machine == way.machine
                ),
                None,
            )
            if not (own and own.size and own.size <= room and mate.job is not job and self._is_next(mate)):
                continue
            ready, ticks = (
                max(self._ready_for(mate.job), self._over[mate.job.name]),
                max(way.ticks, own.ticks),
            )
            is_like = mate.job.family_of(mate.operation) == job.family_of(step)
            fits = not (is_unbroken or mate.operation.unbroken) or ticks <= way.calendar.longest_stretch
            if is_like and fits and ready <= max(alone[0], mate.start):
                mates.append((mate, own))
                way, room, moment = way._replace(ticks=ticks), room - own.size, max(moment, ready)
                is_unbroken |= mate.operation.unbroken
        steps = (*route.operations[:place], step._replace(unbroken=is_unbroken))
        return self._gap(job, route._replace(operations=steps), place, way, moment), mates

    def _is_next(self, mate: Report) -> bool:
        """Whether all that it waits for has been placed, and it has not."""

        def is_placed(job: str, route: Route, place: int) -> bool:
            return place in self.left[job].begun or (job, route.name, place) in self._placed

        name, route = mate.job.name, mate.route
        if self.routes.get(name) is not route or mate.key in self._pins or is_placed(name, route, mate.place):
            return False
        parts = ((part, self.routes[part]) for part in self.awaited(mate.job))
        return all(is_placed(name, route, needed) for needed in route.needs_of(mate.place)) and all(
            is_placed(part, its, place) for part, its in parts for place in range(len(its.operations))
        )
