"""A schedule that grows a step at a time, around the pins."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tsga.shop.calendars import Span, calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import NO_MACHINE, Job, Operation, Option, Route, Shop
from tsga.shop.remaining import jobs_left, machines_left
from tsga.shop.replanning.reports import Key, Report
from tsga.shop.replanning.timeline import Slot, Timeline
from tsga.shop.situation import Placement


class Failure(NamedTuple):
    pin: Report
    cause: str
    rival: Report | None = None  # the pin that is in its way
    certain: bool = True  # otherwise it depends on how the steps before it were placed


class Draft:
    """A pin that cannot hold is noted among the failures, and becomes a step like any other."""

    def __init__(self, shop: Shop, pins: Sequence[Report]) -> None:
        self._queues_for = shop.queues_for
        self._now = shop.situation.now
        self._moment = shop.plant.timescale.moment_text
        self._calendars = calendars_of(shop.plant, (*shop.machines, NO_MACHINE))
        changeovers, machines = Changeovers(shop.plant), machines_left(shop)
        self._timelines = {
            name: Timeline(name, machines[name], self._calendars[name], changeovers) for name in shop.machines
        }
        self._reached = dict.fromkeys(shop.machines, 0)  # the end of the last step that holds a turn
        self.left = {job.name: left for job, left in zip(shop.jobs, jobs_left(shop), strict=True)}
        self._ready = {name: left.ready for name, left in self.left.items()}
        self._pins: dict[Key, Report] = {}
        self.placed: list[Placement] = []
        self.failures: list[Failure] = []
        self.routes: Mapping[str, Route] = {}  # by job, once they are chosen
        for pin in sorted(pins, key=lambda pin: (pin.start, pin.key)):
            if failure := self._reserve(pin):
                self.failures.append(failure)

    def awaited(self, job: Job) -> tuple[str, ...]:
        return () if self.left[job.name].begun else job.after

    def place(self, job: Job, route: Route, place: int, machine: str | None, *, in_turn: bool) -> Placement:
        """As early as can be: on that machine if it will do, and if `in_turn`, after all that hold one."""
        step, key = route.operations[place], (job.name, route.name, place)
        ready = self._ready_for(job)
        if key in self._pins and self._holds(self._pins[key], ready):
            placement = self._pins[key].placement(self._calendars)
        else:
            options = step.usable_options(self._calendars)
            wanted = [option for option in options if option.machine == machine]
            placement = self._book(job, route, place, wanted or options, ready, in_turn and bool(wanted))
        self._ready[job.name] = placement.end + step.wait
        self.placed.append(placement)
        return placement

    def can_start_by(self, planned: Report) -> bool:
        """On its planned machine, and in turn."""
        options = planned.operation.usable_options(self._calendars)
        return planned.key in self._pins or any(
            self._span(planned.job, planned.operation, option, self._ready_for(planned.job), True)[0]
            <= planned.start
            for option in options
            if option.machine == planned.machine
        )

    def hold_turn(self, placement: Placement) -> None:
        if self._queues_for(Option(placement.machine, placement.end - placement.start)):
            self._reached[placement.machine] = placement.end

    def short_changeovers(self) -> list[Failure]:
        """Known only at the end: a step of a third family before a pin may make its changeover shorter."""
        return [
            Failure(slot.pin, f"machine {name} is changing over until {self._moment(ready)}", before.pin)
            for name, timeline in self._timelines.items()
            for before, slot in timeline.neighbours()
            if slot.pin and (ready := timeline.ready_after(before, slot.family)) > slot.start
        ]

    def _book(
        self, job: Job, route: Route, place: int, options: Sequence[Option], ready: int, in_turn: bool
    ) -> Placement:
        step = route.operations[place]
        spans = ((self._span(job, step, option, ready, in_turn), option) for option in options)
        (start, end), option = min(spans, key=lambda pair: pair[0][1])
        if self._queues_for(option):
            self._timelines[option.machine].add(Slot(start, end, job.family_of(step)))
        return Placement(job.name, route.name, place, option.machine, start, end)

    def _ready_for(self, job: Job) -> int:
        return max(self._ready[name] for name in (job.name, *self.awaited(job)))

    def _span(self, job: Job, step: Operation, option: Option, ready: int, in_turn: bool) -> Span:
        if not self._queues_for(option):
            return self._calendars[option.machine].book(ready, option.ticks, step.unbroken)
        moment = max(ready, self._reached[option.machine]) if in_turn else ready
        return self._timelines[option.machine].first_gap(
            moment, option.ticks, job.family_of(step), step.unbroken
        )

    def _holds(self, pin: Report, ready: int) -> bool:
        if ready <= pin.start:
            return True
        cause = f"the work that must come first lasts until {self._moment(ready)}"
        self.failures.append(Failure(pin, cause, certain=False))
        if self._queues_for(Option(pin.machine, dict(pin.operation.options)[pin.machine])):
            self._timelines[pin.machine].remove(pin.start)
        return False

    def _reserve(self, pin: Report) -> Failure | None:
        """Pins come in order of time, so each only has to fit after the last on its machine."""
        if cause := self._impossible(pin):
            return Failure(pin, cause)
        end, family = pin.placement(self._calendars).end, pin.job.family_of(pin.operation)
        if self._queues_for(Option(pin.machine, end - pin.start)):
            timeline = self._timelines[pin.machine]
            if timeline.last.end > pin.start:
                cause = f"machine {pin.machine} is busy until {self._moment(timeline.last.end)}"
                return Failure(pin, cause, timeline.last.pin)
            timeline.add(Slot(pin.start, end, family, pin))
        self._pins[pin.key] = pin
        return None

    def _impossible(self, pin: Report) -> str | None:
        """Why it could not hold even as the only pin."""
        left = self.left[pin.job.name]
        ticks = pin.ticks if pin.way else dict(pin.operation.options).get(pin.machine)
        if pin.place in left.begun:
            return "a later step of its job has begun"
        if ticks is None:
            return f"machine {pin.machine} cannot do it"
        if pin.start < self._now:
            return "it has not started on time"
        if pin.start < left.ready:
            return f"its job is not {'free' if left.begun else 'released'} until {self._moment(left.ready)}"
        calendar = self._calendars[pin.machine]
        if ticks and calendar.next_open(pin.start) > pin.start:
            return f"machine {pin.machine} is closed until {self._moment(calendar.next_open(pin.start))}"
        closes = next(calendar.stretches(pin.start))[1]
        if pin.operation.unbroken and pin.start + ticks > closes:
            return f"it must run unbroken, but machine {pin.machine} closes at {self._moment(closes)}"
        return None
