"""An open board: its parts, and the work that needs several of them."""

from tsga.board.data.reading import Readings
from tsga.board.data.tables import Tables
from tsga.board.editing.editor import Editor
from tsga.board.editing.edits import Enquiry
from tsga.board.editing.morning import DueStep, steps_due, with_history
from tsga.board.editing.orders import NewOrder
from tsga.board.errors import Conflict
from tsga.board.importing.uploads import Uploads
from tsga.board.planning.promises import Promise, Promises
from tsga.board.planning.searches import Searches
from tsga.board.store.folder import Store
from tsga.board.store.scenario import Scenario

FIRST_SECONDS, REPLAN_SECONDS = 30.0, 10.0


class Board:
    def __init__(self, store: Store, address: str | None, chart_format: str) -> None:
        self.store = store
        self.readings, self.uploads = Readings(store), Uploads(store.journal)
        self.editor = Editor(store, self.readings, self.uploads)
        self.searches = Searches(store, self.editor, address, chart_format)
        self._promises = Promises(self.searches.planner)

    def tables(self, scenario: Scenario) -> Tables:
        return self.store.journal.tables(scenario.tables)

    def standalone_tables(self, scenario: Scenario) -> Tables:
        """They say all that has begun, without the plan."""
        shop = None if scenario.plan is None else self.readings.of(scenario).settled
        return with_history(self.tables(scenario), shop) if shop else self.tables(scenario)

    def is_edited(self, scenario: Scenario) -> bool:
        """Since its plan."""
        return (
            scenario.plan is not None
            and self.store.plans.numbered(scenario.plan).scenario.tables != scenario.tables
        )

    def plan(
        self, key: str, seconds: float | None, freeze: str | None, offer: str | None, afresh: bool
    ) -> int:
        self.searches.check_idle()
        scenario = self.editor.scenario(key)
        reading = known = self.readings.of(scenario)
        if afresh:
            reading = self.readings.of_tables(self.standalone_tables(scenario), scenario._replace(plan=None))
        elif known.shop and (freeze or offer):
            schedule = self._promises.schedule(offer, scenario.plan) if offer else None
            tables = self.tables(scenario)
            reading = self.readings.settling(
                known._replace(problems=[]), tables, scenario.plan, freeze, schedule
            )
        news = [problem.text for problem in reading.problems if problem not in known.problems]
        usual = FIRST_SECONDS if afresh or scenario.plan is None else REPLAN_SECONDS
        return self.searches.begin(key, scenario, reading.sound(), seconds or usual, news)

    def morning(self, scenario: Scenario) -> list[DueStep]:
        if scenario.plan is None:
            return []
        shop, planned = self.readings.of(scenario).sound(), self.store.plans.run(scenario.plan).shop
        return steps_due(shop, self.tables(scenario), planned, self.editor.planned_tables(scenario))

    def promise(self, scenario: Scenario, enquiry: Enquiry) -> Promise:
        if scenario.plan is None or self.is_edited(scenario):
            raise Conflict("A promise rests on a plan that has every edit in it. Plan first.")
        order = NewOrder(self.tables(scenario), self.readings.of(scenario).sound(), enquiry)
        return self._promises.answer(
            self.readings.of_tables(order.tables, scenario).sound(), order, scenario.plan
        )
