"""The steps' options, as the kernels read them. Steps with equal options share the work on them."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain

import numpy as np

from tsga.kernels.plant.tables import OPTION, UNRANKED
from tsga.shop.calendars import Calendar
from tsga.shop.model import NO_MACHINE, Job, Option, Route, Shop
from tsga.shop.replanning.reports import Key
from tsga.shop.situation import Placement

Menu = Sequence[int]  # the options that a step may use, as entries among the distinct ones


class OptionTable:
    def __init__(self, shop: Shop, calendars: Mapping[str, Calendar]) -> None:
        self.machines = {queue: number for number, queue in enumerate(_queues(shop))}
        self.count = 1  # of rows. The first stands for none
        self._calendars, self._unlimited = calendars, shop.plant.unlimited
        self._entries = [(0, len(self.machines), 0)]  # time, machine and choice
        self._named = [Option(NO_MACHINE, 0)]  # by entry
        self._menu_of = cache(self._new_menu)
        self._menus: dict[int, Menu] = {0: [0]}  # by step
        self._ranks: dict[int, int] = {}  # by row
        self._own_machines: dict[int, int] = {}  # likewise

    def menu(self, job: Job, route: Route, place: int, pin: Placement | None) -> Menu:
        step = route.operations[place]
        menu = self._menu_of(step.options)
        if not step.unbroken and pin is None:
            return menu
        usable = step.usable_options(self._calendars)
        return [
            entry
            for entry, option in zip(menu, step.options, strict=True)
            if option in usable and (pin is None or option.machine == pin.machine)
        ]

    def add(self, menu: Menu, step: int, key: Key, earlier: tuple[int, Placement] | None) -> None:
        """`earlier` is the step's rank and its place in the earlier schedule."""
        for row, entry in enumerate(menu, self.count) if earlier or self._unlimited else ():
            option = self._named[entry]
            if earlier and earlier[1].machine == option.machine:
                self._ranks[row] = earlier[0]
            if option.machine in self._unlimited and option.occupies:
                self._own_machines[row] = self.machines[option.machine, key]
        self._menus[step] = menu
        self.count += len(menu)

    def array(self) -> np.ndarray:
        menus = self._menus.values()
        entries = np.fromiter(chain.from_iterable(menus), np.int64)
        options = np.zeros(self.count, OPTION)
        options["time"], options["machine"], options["choice"] = np.array(self._entries, np.int64)[entries].T
        options["step"] = np.repeat(list(self._menus), list(map(len, menus)))
        options["rank"] = UNRANKED
        options["rank"][list(self._ranks)] = list(self._ranks.values())
        options["machine"][list(self._own_machines)] = list(self._own_machines.values())
        return options

    def _new_menu(self, options: tuple[Option, ...]) -> Menu:
        first, none = len(self._entries), len(self.machines)
        self._entries += [
            (ticks, self.machines.get((machine, None), none) if ticks > 0 else none, choice)
            for choice, (machine, ticks) in enumerate(options)
        ]
        self._named += options
        return range(first, len(self._entries))


def _queues(shop: Shop) -> list[tuple[str, Key | None]]:
    """To the kernels, an unlimited machine is one machine for each step that may use it."""
    unlimited = shop.plant.unlimited
    queues: list[tuple[str, Key | None]] = [(name, None) for name in shop.machines if name not in unlimited]
    return queues + [
        (machine, (job.name, route.name, place))
        for job in (shop.jobs if unlimited else ())
        for route in job.routes
        for place, step in enumerate(route.operations)
        for machine in dict(step.options)
        if machine in unlimited
    ]
