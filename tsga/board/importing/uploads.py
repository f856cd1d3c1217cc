"""The files that were dropped lately, and what taking them in would do."""

import json
import secrets
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from tsga.board.data.advice import in_the_boards_terms
from tsga.board.data.merging import TableChanges, changes_between, is_another_plant
from tsga.board.data.problems import Problem
from tsga.board.data.tables import Tables, records_in
from tsga.board.errors import NotFound
from tsga.board.importing.sources import Source
from tsga.board.importing.taking_in import latest_export, taken_in
from tsga.board.importing.upload import Files, Understanding, understood
from tsga.board.store.journal import Journal
from tsga.board.store.scenario import Scenario
from tsga.errors import InputError
from tsga.formats.mapping.loading import Rules, mapping_in
from tsga.formats.mapping.saving import rules_text
from tsga.formats.tables.headers import FIELDS

MOST_BYTES = 50_000_000  # of one upload's files together
UPLOADS_KEPT = 4


@dataclass(frozen=True)
class Preview:
    upload: str
    mapping: dict[str, Any]
    mapping_toml: str
    settings: dict[str, str]
    sources: list[Source]
    fields: dict[str, list[str]]  # by table: what a column can be
    problems: list[Problem]
    replaces: bool
    changes: list[TableChanges]


class Uploads:
    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._files: dict[str, Files] = {}
        self._understood = lru_cache(1)(self._understand)  # what was previewed is taken in next

    def add(self, files: Files) -> str:
        if (size := sum(map(len, files.values()))) > MOST_BYTES:
            raise InputError(f"The files hold {size:,} bytes, and the limit is {MOST_BYTES:,}.")
        if all(map(_is_mapping, files)):
            raise InputError("Drop a mapping together with the files that it is for.")
        upload = secrets.token_hex(8)
        self._files = dict(list(self._files.items())[1 - UPLOADS_KEPT :]) | {upload: files}
        return upload

    def mapping(self, upload: str, scenario: Scenario) -> Rules:
        """The one that was dropped with the files, or else that of the last import."""
        files = self._files_of(upload)
        return next((mapping_in(files[name], name) for name in filter(_is_mapping, files)), scenario.mapping)

    def preview(
        self, upload: str, scenario: Scenario, mapping: Rules | None, replaces: bool | None
    ) -> Preview:
        found, board, replaces = self._reading(upload, scenario, mapping, replaces)
        problems, changes = found.problems, list[TableChanges]()
        if found.shop is not None:
            try:
                changes = changes_between(board, self._tables(found, scenario, replaces))
            except InputError as error:
                problems = [Problem("error", str(error)), *problems]
        written = {row.get("setting", ""): row.get("value", "") for row in records_in(found.tables, "plan")}
        settings = {name: str(value) for name, value in found.mapping.get("plan", {}).items()} | written
        fields = {kind: list(its.names) for kind, its in FIELDS.items()}
        toml = rules_text(found.mapping)
        return Preview(
            upload, found.mapping, toml, settings, found.sources, fields, problems, replaces, changes
        )

    def imported(
        self, upload: str, scenario: Scenario, mapping: Rules | None, replaces: bool | None
    ) -> Scenario:
        found, _, replaces = self._reading(upload, scenario, mapping, replaces)
        if found.shop is None:
            raise InputError(*(problem.text for problem in found.problems if problem.severity == "error"))
        before = {} if replaces else self._journal.tables(scenario.imported)
        left_out = [
            *(() if "routings" in found.tables else scenario.left_out),
            *map(in_the_boards_terms, found.shop.left_out),
        ]
        return scenario._replace(
            tables=self._journal.stored(self._tables(found, scenario, replaces)),
            plan=None if replaces else scenario.plan,
            imported=self._journal.stored(latest_export(found, before)),
            mapping=found.mapping,
            left_out=list(dict.fromkeys(left_out)),
        )

    def _reading(
        self, upload: str, scenario: Scenario, mapping: Rules | None, replaces: bool | None
    ) -> tuple[Understanding, Tables, bool]:
        rules = self.mapping(upload, scenario) if mapping is None else mapping
        found = self._understood(
            upload, json.dumps([rules, {} if replaces else scenario.tables], default=str)
        )
        board = self._journal.tables(scenario.tables)
        if replaces is None:
            is_whole = found.shop is not None and not found.is_partial
            replaces = not board or (is_whole and is_another_plant(board, found.tables))
        return found, board, replaces

    def _files_of(self, upload: str) -> Files:
        if (files := self._files.get(upload)) is None:
            raise NotFound("Those files are no longer at hand. Drop them again.")
        return files

    def _understand(self, upload: str, circumstances: str) -> Understanding:
        files = {name: data for name, data in self._files_of(upload).items() if not _is_mapping(name)}
        rules, digests = json.loads(circumstances)
        return understood(files, rules, self._journal.tables(digests))

    def _tables(self, found: Understanding, scenario: Scenario, replaces: bool) -> Tables:
        if replaces:
            return found.tables
        return taken_in(found, *map(self._journal.tables, (scenario.tables, scenario.imported)))


def _is_mapping(name: str) -> bool:
    return name.lower().endswith(".toml")
