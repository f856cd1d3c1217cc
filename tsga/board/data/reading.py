"""From a scenario's tables to the shop that a search would get."""

import threading
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from tsga.board.data.problems import Problem, heard_warnings, located, problems_in
from tsga.board.data.tables import Tables, grids_of
from tsga.board.store.folder import Store
from tsga.board.store.scenario import Scenario
from tsga.errors import InputError
from tsga.formats.findings import Findings
from tsga.formats.reading import read_contents
from tsga.runs.earlier import settled
from tsga.shop.collector import no_garbage_collection
from tsga.shop.model import Shop
from tsga.shop.replanning import Earlier
from tsga.shop.schedule import Schedule

READINGS_CACHED = 4


class Reading(NamedTuple):
    problems: list[Problem]
    shop: Shop | None = None  # as the tables say
    settled: Shop | None = None  # with what the plan hands on, and the pins

    def readable(self) -> Shop:
        """The shop, or the errors in its tables."""
        return self.shop or self.sound()

    def sound(self) -> Shop:
        """The settled shop, or the errors."""
        if self.settled is None:
            raise InputError(*(problem.text for problem in self.problems if problem.severity == "error"))
        return self.settled


@no_garbage_collection()
def read_tables(tables: Tables) -> Reading:
    if "routings" not in tables:
        return Reading(
            [Problem("error", "There are no routings yet: nothing says how to make anything.", "routings")]
        )
    findings = Findings("")
    try:
        shop = read_contents(grids_of(tables), "shop", findings)
    except InputError as error:
        return Reading(problems_in(findings, error.problems, tables))
    return Reading(problems_in(findings, (), tables), shop)


class Readings:
    """A scenario is read once, however many requests want it."""

    def __init__(self, store: Store) -> None:
        self._store, self._lock = store, threading.Lock()
        self._slot = lru_cache(READINGS_CACHED)(lambda _: list[Reading]())

    def of(self, scenario: Scenario) -> Reading:
        if not (slot := self._slot(scenario.key)):
            with self._lock:
                if not slot:
                    slot.append(self.of_tables(self._store.journal.tables(scenario.tables), scenario))
        return slot[0]

    def of_tables(self, tables: Tables, scenario: Scenario) -> Reading:
        """With these in place of the scenario's."""
        if (reading := read_tables(tables)).shop is None:
            return reading
        shop = replace(reading.shop, left_out=(*scenario.left_out, *reading.shop.left_out))
        return self.settling(reading._replace(shop=shop), tables, scenario.plan)

    def settling(
        self,
        reading: Reading,
        tables: Tables,
        plan: int | None,
        freeze: str | None = None,
        schedule: Schedule | None = None,
    ) -> Reading:
        """From that plan, or from another schedule in its place. What has no row of progress went so."""
        shop, errors, result = reading.shop, list[str](), None
        assert shop is not None
        with heard_warnings() as heard:
            try:
                if plan is None:
                    result = settled(shop)
                else:
                    run = self._store.plans.run(plan)
                    earlier = Earlier.of(run.shop, run.schedule, shop.plant.timescale)
                    earlier = earlier._replace(schedule=schedule or earlier.schedule)
                    result = settled(shop, earlier, as_planned=True, freeze=freeze)
            except InputError as error:
                errors += error.problems
        problems = [located("error", text, tables) for text in errors]
        return Reading(
            problems + reading.problems + [located("warning", text, tables) for text in heard], shop, result
        )
