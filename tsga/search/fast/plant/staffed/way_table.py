"""Such a plant's options: one for each way to do a step."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from math import ceil, lcm

import numpy as np

from tsga.kernels.plant.tables import INDEX, Plant
from tsga.kernels.staffed.tables import HELPER, WAY, Staffing
from tsga.search.fast.plant.machine_tables import CalendarTables
from tsga.search.fast.plant.option_table import Menu, OptionTable
from tsga.search.fast.plant.rows import Rows
from tsga.search.fast.plant.staffed.history import history_floor
from tsga.shop.bounds.alone import alone_of
from tsga.shop.bounds.pools import grain_of
from tsga.shop.calendars import Calendar
from tsga.shop.model import NO_MACHINE, Job, Option, Route, Shop
from tsga.shop.placing import earlier_placements, placements_of
from tsga.shop.remaining import JobLeft
from tsga.shop.remembering import once_a_shop
from tsga.shop.replanning.mending import staffed_mend
from tsga.shop.replanning.reports import Key
from tsga.shop.situation import Placement
from tsga.shop.staffing.helpers import staff_of
from tsga.shop.staffing.transfers import last_lot_of, lead_of
from tsga.shop.staffing.ways import Way, ways_of

_GREATEST_SIZE = 2**60


def helpers_in_order(shop: Shop) -> list[str | None]:
    ways = ways_of(shop)
    return [None, *(name for crew in (*ways.operators, *ways.tools) for name in crew)]


def ways_in_menu(shop: Shop, job: Job, route: Route, place: int) -> list[Way]:
    """An oven's are there twice."""
    return [way for way in _ways(shop, job, route, place) for _ in range(1 + (way.size is not None))]


def _ways(shop: Shop, job: Job, route: Route, place: int) -> tuple[Way, ...]:
    """A way takes whoever of its crew is free. Planning again needs ways for particular members too."""
    step, ways, key = route.operations[place], ways_of(shop), (job.name, route.name, place)
    pinned, others = _particular(shop)
    if key in pinned:
        return tuple(filter(None, [ways.for_booking(job, step, pinned[key])]))
    own = (ways.for_booking(job, step, its[key]) for its in others if key in its)
    return tuple(dict.fromkeys([*ways.of(job, step), *filter(None, own)])) if others else ways.of(job, step)


@once_a_shop
def _particular(shop: Shop) -> tuple[dict[Key, Placement], list[dict[Key, Placement]]]:
    """The pins; and the earlier schedule and its mend, if there are such.

    Left to choose, one step of the mend could take a member whom a later one needs, and delay all the rest.
    """
    situation = shop.situation
    mend = placements_of(shop, staffed_mend(shop).bookings) if situation.pinned or situation.earlier else []
    pinned, *others = (
        {step[:3]: step for step in its} for its in (situation.pinned, earlier_placements(shop), mend)
    )
    return pinned, list(filter(None, others))


class WayTable(OptionTable):
    """An option's `choice` is its entry here."""

    def __init__(self, shop: Shop, calendars: Mapping[str, Calendar]) -> None:
        super().__init__(shop, calendars)
        self._shop = shop
        # Each with its lead, its last lot and its work, and whether it waits.
        self._ways: list[tuple[Way, int, int, int, bool]] = []
        self._menu_for = cache(self._new_ways)
        self._earlier_operators: dict[int, str | None] = {}  # by step

    @property
    def calendars(self) -> list[Calendar]:
        of_ways = [calendar for way, *_ in self._ways for calendar in (way.calendar, way.attended_calendar)]
        return of_ways + [helper.calendar for kind in staff_of(self._shop.plant) for helper in kind.values()]

    def menu(self, job: Job, route: Route, place: int, pin: Placement | None) -> Menu:
        step, before = route.operations[place], route.operations[place - 1] if place else None
        rows = range(len(step.options))
        parts = tuple((lead_of(job, step, row), last_lot_of(job, before, step, row)) for row in rows)
        return self._menu_for(_ways(self._shop, job, route, place), parts, step.options)

    def add(self, menu: Menu, step: int, key: Key, earlier: tuple[int, Placement] | None) -> None:
        super().add(menu, step, key, earlier)
        self._earlier_operators[step] = earlier[1].operator if earlier else None

    def staffing(self, plant: Plant, calendars: CalendarTables, left: list[JobLeft]) -> Staffing:
        shop = self._shop
        numbers = {name: number for number, name in enumerate(helpers_in_order(shop))}
        earlier = np.zeros(len(plant.steps), INDEX)
        earlier[list(self._earlier_operators)] = [
            numbers.get(name, len(numbers)) for name in self._earlier_operators.values()
        ]
        history = history_floor(shop, plant, [name for name, _ in self.machines], list(numbers), left)
        return Staffing(
            self._rows(calendars, numbers),
            _helpers(shop, calendars),
            history,
            earlier,
            grain_of(alone_of(shop)),
        )

    def _rows(self, calendars: CalendarTables, numbers: Mapping[str | None, int]) -> np.ndarray:
        shop = self._shop
        sizes = [*shop.plant.ovens.values(), *(way.size for way, *_ in self._ways if way.size)]
        scale = min(lcm(*(size.denominator for size in sizes)), _GREATEST_SIZE // ceil(max(sizes, default=1)))
        rows = Rows(WAY)
        rows.add()
        for way, lead, last_lot, work, is_waiting in self._ways:
            capacity = 0 if way.size is None else max(1, int(scale * shop.plant.ovens[way.machine]))
            rows.add(
                attended=way.attended,
                lead=lead,
                last_lot=last_lot,
                work=work,
                size=min(capacity + 1, ceil(scale * (way.size or Fraction()))),
                capacity=capacity,
                longest=way.calendar.longest_stretch,
                calendar=calendars.numbers[way.calendar],
                attended_calendar=calendars.numbers[way.attended_calendar],
                first_operator=(first := numbers[way.operators[0]] if way.operators else 0),
                end_operator=first + len(way.operators),
                first_tool=(first := numbers[way.tools[0]] if way.tools else 0),
                end_tool=first + len(way.tools),
                is_waiting=is_waiting,
            )
        return rows.array()

    def _new_ways(
        self, ways: tuple[Way, ...], parts: tuple[tuple[int, int], ...], options: tuple[Option, ...]
    ) -> Menu:
        first, none = len(self._entries), len(self.machines)
        for way in ways:
            work = options[way.row].ticks * (way.machine != NO_MACHINE)
            machine = self.machines.get((way.machine, None), none) if way.ticks else none
            for is_waiting in (False, True) if way.size is not None else (False,):
                self._entries.append((way.ticks, machine, len(self._entries)))
                self._named.append(Option(way.machine, way.ticks))
                self._ways.append((way, *parts[way.row], work, is_waiting))
        return range(first, len(self._entries))


def _helpers(shop: Shop, calendars: CalendarTables) -> np.ndarray:
    rows, ways = Rows(HELPER), ways_of(shop)
    rows.add()
    for crews, helpers in zip((ways.operators, ways.tools), staff_of(shop.plant), strict=True):
        for crew in crews:
            first = len(rows)
            for name in crew:
                rows.add(calendar=calendars.numbers[helpers[name].calendar], first_of_crew=first)
    return rows.array()
