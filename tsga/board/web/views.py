"""How the board and its scenarios stand, as the routes answer."""

import time
from dataclasses import dataclass

from tsga.board.board import Board
from tsga.board.data.problems import Problem
from tsga.board.data.tables import EMPTY, moment_text, records_in
from tsga.board.editing.orders import products_in
from tsga.board.errors import NotFound
from tsga.board.store.plans import PlanRecord
from tsga.board.store.scenario import Scenario
from tsga.formats.schema import TABLES
from tsga.shop.model import Shop
from tsga.shop.ordering import members_by_group
from tsga.shop.placing import bookings_of
from tsga.shop.staffing.helpers import staff_of


@dataclass(frozen=True)
class Summary:
    objective: str
    value: float
    value_text: str
    late: int
    now: str


@dataclass(frozen=True)
class PlanView:
    plan: int
    at: str
    scenario_name: str
    outcome: str | None
    messages: list[str]
    summary: Summary | None

    @classmethod
    def of(cls, record: PlanRecord) -> "PlanView":
        summary = Summary(**record.summary) if record.summary else None
        return cls(record.id, record.at, record.scenario.name, record.outcome, record.messages, summary)


@dataclass(frozen=True)
class ScenarioLine:
    id: str
    name: str
    rows: dict[str, int]
    plan: PlanView | None
    is_edited: bool


@dataclass(frozen=True)
class SearchView:
    plan: int
    scenario: str
    seconds: float
    elapsed: float | None
    version: int
    is_stopping: bool


@dataclass(frozen=True)
class BoardView:
    name: str
    revision: int
    undo: str | None
    redo: str | None
    scenarios: list[ScenarioLine]
    search: SearchView | None
    last_plan: PlanView | None


@dataclass(frozen=True)
class PinView:
    job: str
    operation: str
    machine: str
    operator: str | None
    start: str
    end: str


@dataclass(frozen=True)
class DowntimeView:
    names: list[str] | None
    start: str
    end: str


@dataclass(frozen=True)
class ScenarioView:
    problems: list[Problem]
    names: dict[str, list[str]]
    now: str | None
    is_dated: bool
    pins: list[PinView]
    downtime: list[DowntimeView]


@dataclass(frozen=True)
class ColumnView:
    name: str
    kind: str
    help: str


@dataclass(frozen=True)
class TableView:
    help: str
    columns: list[ColumnView]
    rows: list[dict[str, str]]


def board_view(board: Board) -> BoardView:
    # A search that has just ended is read first, so that it is never missing from both places.
    running, journal, plans = board.searches.running, board.store.journal, board.store.plans
    latest, search = journal.latest, None
    if running:
        elapsed = running.began and round(time.monotonic() - running.began, 1)
        search = SearchView(
            running.plan, running.scenario, running.seconds, elapsed, running.version, running.is_stopping
        )
    return BoardView(
        board.store.name,
        latest.revision,
        None if latest.undo is None else latest.label,
        None if latest.redo is None else journal.entry(latest.redo).label,
        [_line(board, key, scenario) for key, scenario in latest.scenarios.items()],
        search,
        next(map(PlanView.of, plans.ended(1)), None),
    )


def scenario_view(board: Board, scenario: Scenario) -> ScenarioView:
    (problems, shop, settled), tables = board.readings.of(scenario), board.tables(scenario)
    problems = problems + [Problem("left out", text) for text in scenario.left_out]
    calendars = filter(None, (row.get("calendar") for row in records_in(tables, "shifts")))
    names = {"product": products_in(tables), "calendar": list(dict.fromkeys(calendars))}
    if shop is None:
        return ScenarioView(problems, names, None, False, [], [])
    staff, timescale = staff_of(shop.plant), shop.plant.timescale
    names |= {"machine": sorted(shop.machines), "operator": list(staff.operators), "tool": list(staff.tools)}
    pins = [
        PinView(
            pin.job,
            pin.operation,
            pin.machine,
            pin.operator,
            *(moment_text(at, timescale) for at in pin[4:6]),
        )
        for pin in (bookings_of(settled, settled.situation.pinned) if settled else ())
    ]
    now = moment_text((settled or shop).situation.now, timescale)
    return ScenarioView(problems, names, now, timescale.start is not None, pins, _downtime(shop))


def table_view(board: Board, scenario: Scenario, kind: str) -> TableView:
    if kind not in TABLES:
        raise NotFound(f"The tables are {', '.join(TABLES)}.")
    table, declared = board.tables(scenario).get(kind, EMPTY), TABLES[kind].columns.values()
    shown = [
        its for its in declared if its.in_template or its.name in table.columns or kind in ("bom", "holidays")
    ]
    columns = [ColumnView(its.name, its.kind.name.lower(), its.note) for its in shown]
    return TableView(TABLES[kind].help, columns, list(map(dict, table.records)))


def _line(board: Board, key: str, scenario: Scenario) -> ScenarioLine:
    tables = board.tables(scenario)
    plan = None if scenario.plan is None else PlanView.of(board.store.plans.numbered(scenario.plan))
    rows = {kind: len(tables.get(kind, EMPTY).rows) for kind in TABLES}
    return ScenarioLine(key, scenario.name, rows, plan, board.is_edited(scenario))


def _downtime(shop: Shop) -> list[DowntimeView]:
    members = {group: list(names) for group, names in members_by_group(shop.plant.machines).items()}
    for helper in (helper for kind in staff_of(shop.plant) for helper in kind.values()):
        members.setdefault(helper.post, []).append(helper.name)
    return [
        DowntimeView(
            members.get(row.machine, [row.machine]) if row.machine else None,
            *(moment_text(moment, shop.plant.timescale) for moment in (row.begin, row.end)),
        )
        for row in shop.plant.downtime
    ]
