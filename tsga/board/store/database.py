"""The board's SQLite file, and its format."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from tsga.errors import InputError

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"tsga")
_SCHEMA = f"""
BEGIN;
CREATE TABLE contents (digest TEXT PRIMARY KEY, packed BLOB NOT NULL);
CREATE TABLE entries (
    revision INTEGER PRIMARY KEY, at TEXT NOT NULL, label TEXT NOT NULL, scenarios TEXT NOT NULL,
    undo INTEGER, redo INTEGER, is_edit INTEGER NOT NULL
);
CREATE TABLE plans (
    id INTEGER PRIMARY KEY, at TEXT NOT NULL, scenario_id TEXT NOT NULL, scenario TEXT NOT NULL,
    outcome TEXT, messages TEXT NOT NULL, summary TEXT NOT NULL
);
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
COMMIT;
"""


class Database:
    """For any thread. Whatever is written is on the disk when the call, or its transaction, returns."""

    def __init__(self, path: Path) -> None:
        self._lock = threading.RLock()
        try:
            self._connection = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
            self._connection.execute("PRAGMA synchronous = FULL")
            self._check_format(path)
        except sqlite3.Error as error:
            raise InputError(f"{path}: cannot be opened as a board: {error}") from error

    def run(self, statement: str, *values: object) -> list[Any]:
        with self._lock:
            return self._connection.execute(statement, values).fetchall()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        with self._lock, self._connection:
            self._connection.execute("BEGIN IMMEDIATE")
            yield

    def close(self) -> None:
        with self._lock:
            self._connection.close()

    def _check_format(self, path: Path) -> None:
        if not self.run("SELECT 1 FROM sqlite_master"):
            self._connection.executescript(_SCHEMA)
        [(application,)], [(version,)] = self.run("PRAGMA application_id"), self.run("PRAGMA user_version")
        if application != APPLICATION_ID:
            raise InputError(f"{path}: is another program's database. Choose another folder.")
        if version > FORMAT_VERSION:
            raise InputError(
                f"{path}: written by a newer tsga (format {version}; this one reads up to {FORMAT_VERSION}). "
                "Upgrade tsga to open it."
            )
