"""Such a plant's options: one for each way to do a step."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import ceil, lcm

from tsga.kernels.staffed.tables import WAY, Staffing
from tsga.search.fast.plant.machine_tables import CalendarTables
from tsga.search.fast.plant.option_table import Menu, OptionTable
from tsga.search.fast.plant.rows import Rows
from tsga.shop.bounds.alone import alone_of
from tsga.shop.bounds.pools import grain_of
from tsga.shop.calendars import Calendar
from tsga.shop.model import NO_MACHINE, Job, Option, Route, Shop
from tsga.shop.situation import Placement
from tsga.shop.staffing.transfers import last_lot_of, lead_of
from tsga.shop.staffing.ways import Crew, Way, ways_of

_GREATEST_SIZE = 2**60


def helpers_in_order(shop: Shop) -> list[str | None]:
    ways = ways_of(shop)
    return [None, *(name for crew in (*ways.operators, *ways.tools) for name in crew)]


def ways_in_menu(shop: Shop, job: Job, route: Route, place: int) -> list[Way]:
    """An oven's are there twice."""
    return [
        way
        for way in ways_of(shop).of(job, route.operations[place])
        for _ in range(1 + (way.size is not None))
    ]


class WayTable(OptionTable):
    """An option's `choice` is its entry here."""

    def __init__(self, shop: Shop, calendars: Mapping[str, Calendar]) -> None:
        super().__init__(shop, calendars)
        self._shop = shop
        self._ways: list[
            tuple[Way, int, int, int, bool]
        ] = []  # with its lead, last lot and work, and if it waits
        self._menu_for = cache(self._new_ways)

    @property
    def calendars(self) -> list[Calendar]:
        return [calendar for way, *_ in self._ways for calendar in (way.calendar, way.attended_calendar)]

    def menu(self, job: Job, route: Route, place: int, pin: Placement | None) -> Menu:
        step, before = route.operations[place], route.operations[place - 1] if place else None
        rows = range(len(step.options))
        parts = tuple((lead_of(job, step, row), last_lot_of(job, before, step, row)) for row in rows)
        return self._menu_for(ways_of(self._shop).of(job, step), parts, step.options)

    def staffing(self, calendars: CalendarTables) -> Staffing:
        shop, ways = self._shop, ways_of(self._shop)
        operators, tools = _runs(ways.operators, 1), _runs(ways.tools, 1 + sum(map(len, ways.operators)))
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
                first_operator=operators[way.operators].start,
                end_operator=operators[way.operators].stop,
                first_tool=tools[way.tools].start,
                end_tool=tools[way.tools].stop,
                is_waiting=is_waiting,
            )
        return Staffing(rows.array(), len(helpers_in_order(shop)), grain_of(alone_of(shop)))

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


def _runs(crews: list[Crew], first: int) -> dict[Crew, range]:
    firsts = accumulate(map(len, crews), initial=first)
    return {
        (): range(0),
        **{crew: range(at, at + len(crew)) for crew, at in zip(crews, firsts, strict=False)},
    }
