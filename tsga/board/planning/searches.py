"""One search at a time, from its start to the plan that the scenario takes."""

import shutil
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from tsga.board.editing.editor import Editor
from tsga.board.errors import Conflict, NotFound
from tsga.board.planning import messages
from tsga.board.planning.charts import write_chart_of
from tsga.board.planning.planner import LOST, News, Planner
from tsga.board.store.folder import Store
from tsga.board.store.scenario import MAIN, Scenario
from tsga.errors import InputError
from tsga.runs.reader import open_run
from tsga.shop.model import Shop

CUT_OFF = "The board was closed during this search. This is the best that it had saved."
STOPPING_SECONDS = 20


@dataclass
class Running:
    plan: int
    scenario: str
    seconds: float
    messages: list[str]
    began: float | None = None  # None while the planner loads or compiles its kernels
    version: int = 0  # of its chart
    is_stopping: bool = False
    has_ended: threading.Event = field(default_factory=threading.Event)


class Searches:
    def __init__(self, store: Store, editor: Editor, address: str | None, chart_format: str) -> None:
        """Charts that were written in another `chart_format` are made again."""
        self._store, self._editor = store, editor
        self._charts = store.cache / f"charts-{chart_format}"
        self.running: Running | None = None
        self.planner = Planner(address, self._take_in, lambda plan: self._salvage(plan, "failed", LOST))
        for stale in set(store.cache.glob("charts-*")) - {self._charts}:
            shutil.rmtree(stale, ignore_errors=True)
        for record in store.plans.unended():
            self._salvage(record.id, "stopped", CUT_OFF)

    def check_idle(self) -> None:
        if self.running:
            raise Conflict("A search is running. Wait for it, or stop it.")

    def begin(self, key: str, scenario: Scenario, shop: Shop, seconds: float, warnings: list[str]) -> int:
        with self._editor.lock:
            self.check_idle()
            plan = self._store.plans.begin(key, scenario)
            self.running = Running(plan, key, seconds, warnings)
        named = replace(shop, name=self._store.name if key == MAIN else scenario.name)
        self.planner.search(
            messages.Search(plan, named, seconds, self._store.plans.folder(plan), self._chart(plan))
        )
        return plan

    def stop(self, plan: int) -> None:
        self._store.plans.numbered(plan)
        if (running := self.running) and running.plan == plan:
            running.is_stopping = True
            self.planner.stop(plan)

    def chart(self, plan: int) -> bytes:
        path, running = self._chart(plan), self.running
        if running and running.plan == plan:
            if not running.version:
                raise NotFound(f"Plan {plan} has no schedule yet.")
        elif self._store.plans.with_schedule(plan) and not path.exists():
            write_chart_of(path, self._store.plans.run(plan))
        return path.read_bytes()

    def close(self) -> None:
        """A search that is running keeps its best."""
        if running := self.running:
            self.stop(running.plan)
            running.has_ended.wait(STOPPING_SECONDS)
        self.planner.close()

    def _chart(self, plan: int) -> Path:
        return self._charts / f"{plan}.json"

    def _take_in(self, news: News) -> None:
        if isinstance(news, messages.Ended):
            self._end(news)
        elif (running := self.running) and isinstance(news, messages.Begun):
            running.began = time.monotonic()
        elif running:
            running.version += 1

    def _salvage(self, plan: int, outcome: str, cause: str) -> None:
        summary = None
        with suppress(InputError):
            summary = write_chart_of(self._chart(plan), open_run(self._store.plans.folder(plan)))
        self._end(messages.Ended(plan, outcome, [cause] if summary or outcome == "failed" else [], summary))

    def _end(self, ended: messages.Ended) -> None:
        """The scenario takes the plan, unless it has gone or has been given another meanwhile."""
        journal, plans, running = self._store.journal, self._store.plans, self.running
        with self._editor.lock:
            try:
                record, scenarios = plans.numbered(ended.plan), journal.latest.scenarios
                scenario, said = scenarios.get(record.scenario_id), running.messages if running else []
                with self._store.database.transaction():
                    plans.end(ended.plan, ended.outcome, [*ended.messages, *said], ended.summary)
                    if ended.summary and scenario and scenario.plan == record.scenario.plan:
                        planned = {record.scenario_id: scenario._replace(plan=ended.plan)}
                        journal.add(f"Plan {ended.plan}", scenarios | planned, is_edit=False)
            finally:
                self.running = None
        if running:
            running.has_ended.set()
