"""The searches that a board has begun. Each has an ordinary run folder."""

import json
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from tsga.board.errors import NotFound
from tsga.board.store.database import Database
from tsga.board.store.journal import timestamp
from tsga.board.store.scenario import Scenario
from tsga.runs.reader import StoredRun, open_run

RUNS_CACHED = 4


class PlanRecord(NamedTuple):
    id: int
    at: str
    scenario_id: str
    scenario: Scenario  # as it was when the search began
    outcome: str | None  # finished, stopped or failed. None while it runs
    messages: list[str]
    summary: dict[str, Any] | None  # None if it has no schedule


class Plans:
    def __init__(self, database: Database, folder: Path) -> None:
        self._database, self._folder = database, folder
        self.run = lru_cache(RUNS_CACHED)(self._open)

    def folder(self, plan: int) -> Path:
        return self._folder / f"{plan:04}"

    def begin(self, scenario_id: str, scenario: Scenario) -> int:
        [(plan,)] = self._database.run("SELECT coalesce(max(id), 0) + 1 FROM plans")
        while self.folder(plan).exists():
            plan += 1
        values = plan, timestamp(), scenario_id, json.dumps(scenario._asdict())
        self._database.run("INSERT INTO plans VALUES (?, ?, ?, ?, NULL, '[]', 'null')", *values)
        return plan

    def end(self, plan: int, outcome: str, messages: list[str], summary: dict[str, Any] | None) -> None:
        values = outcome, json.dumps(messages), json.dumps(summary), plan
        self._database.run("UPDATE plans SET outcome = ?, messages = ?, summary = ? WHERE id = ?", *values)

    def numbered(self, plan: int) -> PlanRecord:
        if not (0 < plan < 2**63 and (found := self._where("id = ?", plan))):
            raise NotFound(f"There is no plan {plan}.")
        return found[0]

    def with_schedule(self, plan: int) -> PlanRecord:
        if (record := self.numbered(plan)).summary is None:
            raise NotFound(f"Plan {plan} has {'no schedule' if record.outcome else 'not ended'}.")
        return record

    def ended(self, most: int = -1) -> list[PlanRecord]:
        """The latest first."""
        return self._where("outcome IS NOT NULL ORDER BY id DESC LIMIT ?", most)

    def unended(self) -> list[PlanRecord]:
        return self._where("outcome IS NULL")

    def _open(self, plan: int) -> StoredRun:
        return open_run(self.folder(plan))

    def _where(self, condition: str, *values: object) -> list[PlanRecord]:
        rows = self._database.run(f"SELECT * FROM plans WHERE {condition}", *values)
        return [
            PlanRecord(plan, at, key, Scenario(**json.loads(scenario)), outcome, *map(json.loads, rest))
            for plan, at, key, scenario, outcome, *rest in rows
        ]
