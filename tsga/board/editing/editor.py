"""Makes edits, one at a time. Each is in the journal before it returns."""

import threading
from functools import lru_cache

from tsga.board.data.reading import Readings, read_tables
from tsga.board.data.tables import Tables
from tsga.board.data.tabulating import tables_of
from tsga.board.editing import edits, what_ifs
from tsga.board.editing.orders import NewOrder
from tsga.board.editing.pins import Pins, with_pin
from tsga.board.editing.progress import at_morning, with_reports
from tsga.board.editing.rows import spliced
from tsga.board.errors import NotFound
from tsga.board.importing.uploads import Uploads
from tsga.board.store.folder import Store
from tsga.board.store.scenario import MAIN, Scenario, Scenarios
from tsga.errors import InputError
from tsga.formats.account import counted
from tsga.runs.earlier import converter
from tsga.shop.generator import generate_plant
from tsga.shop.model import Shop

EXAMPLE_ORDERS, EXAMPLE_SEED = 52, 10  # a full week, in which not every date can be met
PINS_CACHED = 4


class Editor:
    def __init__(self, store: Store, readings: Readings, uploads: Uploads) -> None:
        self.lock = threading.RLock()
        self._journal, self._plans = store.journal, store.plans
        self._readings, self._uploads = readings, uploads
        self._pins_slot = lru_cache(PINS_CACHED)(lambda _: list[Pins]())

    def scenario(self, key: str) -> Scenario:
        if (scenario := self._journal.latest.scenarios.get(key)) is None:
            raise NotFound("There is no such what-if. It may have been adopted or dropped.")
        return scenario

    def pins(self, scenario: Scenario) -> Pins:
        if not (slot := self._pins_slot(scenario.key)):
            slot.append(Pins(self._readings.of(scenario).sound()))
        return slot[0]

    def planned_tables(self, scenario: Scenario) -> Tables:
        """Those that its plan was made from."""
        plan = scenario.plan
        return {} if plan is None else self._journal.tables(self._plans.numbered(plan).scenario.tables)

    def make(self, edit: edits.Edit, key: str, revision: int) -> None:
        journal = self._journal
        with self.lock:
            journal.check_unchanged_since(revision, by_plans_too=edit.type in ("undo", "redo"))
            if edit.type == "undo":
                journal.undo()
            elif edit.type == "redo":
                journal.redo()
            else:
                label, scenarios = self._among_scenarios(edit, key)
                if scenarios != journal.latest.scenarios:
                    journal.add(label, scenarios)

    def _among_scenarios(self, edit: edits.Edit, key: str) -> tuple[str, Scenarios]:
        scenario, (revision, _, scenarios, *_) = self.scenario(key), self._journal.latest
        match edit:
            case edits.Copy(name=name):
                return f"Make the what-if {name}", what_ifs.with_copy(scenarios, str(revision + 1), name)
            case edits.Plain(type="adopt"):
                return f"Adopt {scenario.name}", what_ifs.with_adopted(scenarios, key, self._journal)
            case edits.Plain(type="drop"):
                return f"Drop {scenario.name}", what_ifs.without(scenarios, key)
        label, edited = self._in_scenario(edit, scenario)
        return label + (f", in {scenario.name}" if key != MAIN else ""), scenarios | {key: edited}

    def _in_scenario(self, edit: edits.Edit, scenario: Scenario) -> tuple[str, Scenario]:
        match edit:
            case edits.Import(upload=upload, mapping=mapping, replaces=replaces):
                return "Take in files", self._uploads.imported(upload, scenario, mapping, replaces)
            case edits.Restore(plan=plan):
                earlier = self._plans.with_schedule(plan).scenario._replace(plan=plan)
                return f"Go back to plan {plan}", earlier.in_place_of(scenario)
            case edits.Plain(type="example"):
                tables = self._journal.stored(
                    tables_of(generate_plant(EXAMPLE_ORDERS, seed=EXAMPLE_SEED, staffed=True))
                )
                return "Load the example", Scenario(tables=tables, imported=tables).in_place_of(scenario)
            case edits.Pin():
                pins, row = self.pins(scenario).adding(edit)
                pinned = self._with_tables(
                    scenario, with_pin(self._journal.tables(scenario.tables), edit, row)
                )
                self._pins_slot(pinned.key).append(pins)
                return f"Pin {edit.job} step {edit.operation}", pinned
        label, changed = self._in_tables(edit, scenario, self._journal.tables(scenario.tables))
        return label, self._with_tables(scenario, changed)

    def _in_tables(self, edit: edits.Edit, scenario: Scenario, tables: Tables) -> tuple[str, Tables]:
        match edit:
            case edits.Rows(splices=splices):
                changed = spliced(tables, splices)
                return f"Edit the {' and '.join(changed)}", tables | changed
            case edits.Unpin():
                return f"Unpin {edit.job} step {edit.operation}", with_pin(tables, edit, None)
            case edits.Report(steps=steps):
                named = (
                    counted(len(steps), "step") if steps[1:] else f"{steps[0].job} step {steps[0].operation}"
                )
                return f"Report on {named}", with_reports(tables, self.planned_tables(scenario), steps)
            case edits.Now(now=now):
                shop = self._shop(scenario)
                planned = self.planned_tables(scenario)
                return f"Begin {now}", at_morning(
                    tables, planned, shop, now, self._planned_now(scenario, shop)
                )
            case edits.Order():
                order = NewOrder(tables, self._shop(scenario), edit, edit.due, edit.weight)
                read_tables(order.tables).readable()
                return f"Add {order.name}", order.tables
        raise AssertionError(edit)

    def _with_tables(self, scenario: Scenario, tables: Tables) -> Scenario:
        old = self._journal.tables(scenario.tables)
        same = {kind: scenario.tables[kind] for kind, table in tables.items() if old.get(kind) is table}
        changed = {kind: table for kind, table in tables.items() if kind not in same}
        return scenario._replace(tables=same | self._journal.stored(changed))

    def _shop(self, scenario: Scenario) -> Shop:
        return self._readings.of(scenario).readable()

    def _planned_now(self, scenario: Scenario, shop: Shop) -> int:
        if scenario.plan is None:
            raise InputError("A morning follows a plan. Make one first.")
        planned = self._plans.run(scenario.plan).shop
        return converter(planned.plant.timescale, shop.plant.timescale)(planned.situation.now)
