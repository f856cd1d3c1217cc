"""The ways to do a step: on which machine, with whom and with what, and in which hours."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import cache
from math import ceil
from typing import NamedTuple, Protocol

from tsga.shop.calendars import FOREVER, Calendar, calendars_of, meeting
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import NO_MACHINE, Job, Operation, Shop
from tsga.shop.remembering import once_a_shop
from tsga.shop.staffing.helpers import Helper, row_for, staff_of

Crew = tuple[str, ...]  # helpers that no step and no calendar tells apart. A step takes one of them


class Assigned(Protocol):
    """A booking, a placement or a report of a step."""

    @property
    def machine(self) -> str: ...
    @property
    def operator(self) -> str | None: ...
    @property
    def tool(self) -> str | None: ...


class Way(NamedTuple):
    row: int  # among the step's options
    machine: str
    operators: Crew
    tools: Crew
    ticks: int  # of all its loads, if it needs several
    attended: int
    size: Fraction | None  # in an oven
    calendar: Calendar
    attended_calendar: Calendar

    def takes(self, step: Assigned) -> bool:
        is_staffed = step.operator in (self.operators or [None]) and step.tool in (self.tools or [None])
        return is_staffed and step.machine == self.machine

    def after(self, start: int, work: int) -> int:
        """The moment at which so much of its work is done."""
        attended = min(work, self.attended)
        return self.calendar.finish(self.attended_calendar.finish(start, attended), work - attended)

    def holds(self, start: int, end: int) -> Iterator[tuple[str, int]]:
        """Each helper, and until when it is held."""
        yield from ((name, self.after(start, self.attended)) for name in self.operators)
        yield from ((name, end) for name in self.tools)

    def crews(self) -> list[tuple[Crew, int]]:
        """Each that it needs a member of, and for how much of its work."""
        return [its for its in ((self.operators, self.attended), (self.tools, self.ticks)) if its[0]]

    def released(self, start: int, end: int) -> int:
        """When its operator is free, if it is known to have that end."""
        return end if self.attended == self.ticks else min(end, self.after(start, self.attended))

    def with_left(self, work: int) -> "Way":
        """Its last part. That may be more than was planned for all of it."""
        attended = (
            work if self.attended == self.ticks else min(self.attended, self.attended - self.ticks + work)
        )
        return self._replace(ticks=work, attended=max(0, attended))

    def worked(self, start: int, until: int) -> int:
        released = self.after(start, self.attended)
        attended = self.attended_calendar.open_between(start, min(until, released))
        return attended + self.calendar.open_between(released, max(until, released))

    def first_start(self, moment: int, unbroken: bool) -> int:
        while self.ticks:
            start = self.attended_calendar.next_open(moment)
            if not unbroken or self.after(start, self.ticks) == start + self.ticks:
                return start
            closes = next(self.attended_calendar.stretches(start))[1]
            moment = closes if closes - start < self.attended else next(self.calendar.stretches(start))[1]
        return moment

    @property
    def fits_unbroken(self) -> bool:
        """Again and again, however late it comes."""
        calendar = self.attended_calendar
        since = calendar.runs_out if calendar.runs_out < FOREVER else max(calendar.edges)
        return any(
            end - begin >= self.attended and next(self.calendar.stretches(begin))[1] - begin >= self.ticks
            for begin, end in calendar.stretches(since, since + (3 * calendar.period or self.ticks + 1))
        )


@once_a_shop
def ways_of(shop: Shop) -> "Ways":
    return Ways(shop)


class Ways:
    def __init__(self, shop: Shop) -> None:
        self._staff, self._ovens = staff_of(shop.plant), shop.plant.ovens
        self._calendars = calendars_of(shop.plant, (*shop.machines, NO_MACHINE))
        self._changeovers = Changeovers(shop.plant)
        steps = list(shop.operations())
        self.operators = _crews(self._staff.operators.values(), {n for its in steps for n in its.operators})
        self.tools = _crews(self._staff.tools.values(), {step.tool for step in steps})
        self._known = cache(self._usable)

    def of(self, job: Job, step: Operation) -> tuple[Way, ...]:
        """None if the hours of its machines and helpers never meet, or never for long enough."""
        alike = step._replace(name="", family=None, wait=0, needs=None, per_piece=(), transfer=None)
        has_oven = any(machine in self._ovens for machine, _ in step.options)
        return self._known(alike, *((job.size_of(step), job.family_of(step)) if has_oven else ()))

    def for_booking(self, job: Job, step: Operation, booking: Assigned) -> Way | None:
        """With crews of one."""
        way = next((way for way in self.of(job, step) if way.takes(booking)), None)
        operators, tools = (() if name is None else (name,) for name in (booking.operator, booking.tool))
        return way and way._replace(operators=operators, tools=tools)

    def _usable(self, step: Operation, size: Fraction = Fraction(1), family: str = "") -> tuple[Way, ...]:
        ways = []
        for machine, operators, row in self._rows(step):
            if not (ticks := step.options[row].ticks):
                ways.append(Way(row, machine, (), (), 0, 0, None, Calendar(), Calendar()))
                continue
            if machine in self._ovens and (loads := ceil(size / self._ovens[machine])) > 1:
                ticks = loads * ticks + (loads - 1) * self._changeovers.between(machine, family, family)
            its_size = size if machine in self._ovens else None
            for tools in self._tools_for(step):
                calendar = self._with(self._calendars[machine], self._staff.tools, tools)
                attended = calendar and self._with(calendar, self._staff.operators, operators)
                if calendar and attended:
                    times = ticks, step.attended_ticks(row)
                    ways.append(Way(row, machine, operators, tools, *times, its_size, calendar, attended))
        return tuple(way for way in ways if not (step.unbroken and way.ticks) or way.fits_unbroken)

    def _rows(self, step: Operation) -> Iterator[tuple[str, Crew, int]]:
        if not step.operators:
            yield from ((machine, (), row) for row, (machine, _) in enumerate(step.options))
            return
        for machine in dict(step.options):
            for crew in [(), *self.operators]:
                row = row_for(step, machine, self._staff.operators[crew[0]] if crew else None)
                if row is not None:
                    yield machine, crew, row

    def _tools_for(self, step: Operation) -> list[Crew]:
        if step.tool is None:
            return [()]
        return [crew for crew in self.tools if self._staff.tools[crew[0]].answers_to(step.tool)]

    def _with(self, calendar: Calendar, helpers: dict[str, Helper], crew: Crew) -> Calendar | None:
        return meeting(calendar, helpers[crew[0]].calendar) if crew else calendar


def _crews(helpers: Iterable[Helper], wanted: Collection[str | None]) -> list[Crew]:
    names = {name.casefold() for name in wanted if name}
    alike = defaultdict(list)
    for helper in helpers:
        if skills := helper.skills & names:
            alike[skills, helper.calendar].append(helper.name)
    return list(map(tuple, alike.values()))
