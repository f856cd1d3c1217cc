"""Every state that the board has had. Entries are only ever added: an undo adds the earlier state again."""

import hashlib
import json
import zlib
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from tsga.board.data.tables import Table, Tables
from tsga.board.errors import Conflict
from tsga.board.store.database import Database
from tsga.board.store.scenario import MAIN, Digests, Scenario, Scenarios

TABLES_CACHED = 64


class Entry(NamedTuple):
    revision: int
    label: str  # of the edit that first made this state
    scenarios: Scenarios
    undo: int | None = None  # the revisions that they lead to
    redo: int | None = None


def timestamp() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


class Journal:
    """One thread at a time may write."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._table = lru_cache(TABLES_CACHED)(self._load)
        [(last,)] = database.run("SELECT coalesce(max(revision), 0) FROM entries")
        self.latest = self.entry(last)

    def entry(self, revision: int) -> Entry:
        if revision == 0:
            return Entry(0, "", {MAIN: Scenario()})
        query = "SELECT label, scenarios, undo, redo FROM entries WHERE revision = ?"
        [(label, stored, undo, redo)] = self._database.run(query, revision)
        scenarios = {key: Scenario(**fields) for key, fields in json.loads(stored).items()}
        return Entry(revision, label, scenarios, undo, redo)

    def check_unchanged_since(self, revision: int, *, by_plans_too: bool) -> None:
        """A search that ends changes no table, so it stands in the way of few edits."""
        query = "SELECT 1 FROM entries WHERE revision > ? AND (is_edit OR ?)"
        if revision > self.latest.revision or self._database.run(query, revision, by_plans_too):
            raise Conflict("The board has changed since you last saw it, so this edit was not made.")

    def add(self, label: str, scenarios: Scenarios, *, is_edit: bool = True) -> None:
        self._append(Entry(0, label, scenarios, undo=self.latest.revision), is_edit)

    def undo(self) -> None:
        if self.latest.undo is None:
            raise Conflict("There is nothing to undo.")
        self._append(self.entry(self.latest.undo)._replace(redo=self.latest.revision), True)

    def redo(self) -> None:
        if self.latest.redo is None:
            raise Conflict("There is nothing to redo.")
        self._append(self.entry(self.latest.redo), True)

    def tables(self, digests: Digests) -> Tables:
        return {kind: self._table(digest) for kind, digest in digests.items()}

    def stored(self, tables: Tables) -> Digests:
        """A content is kept once, however many entries have it."""
        return {kind: self._store(table) for kind, table in tables.items() if table.rows}

    def _append(self, entry: Entry, is_edit: bool) -> None:
        entry = entry._replace(revision=self.latest.revision + 1)
        scenarios = json.dumps({key: scenario._asdict() for key, scenario in entry.scenarios.items()})
        values = entry.revision, timestamp(), entry.label, scenarios, entry.undo, entry.redo, is_edit
        self._database.run("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?)", *values)
        self.latest = entry

    def _store(self, table: Table) -> str:
        content = json.dumps(table._asdict()).encode()
        digest = hashlib.sha256(content).hexdigest()
        if not self._database.run("SELECT 1 FROM contents WHERE digest = ?", digest):
            self._database.run("INSERT INTO contents VALUES (?, ?)", digest, zlib.compress(content))
        return digest

    def _load(self, digest: str) -> Table:
        [(packed,)] = self._database.run("SELECT packed FROM contents WHERE digest = ?", digest)
        return Table(**json.loads(zlib.decompress(packed)))
