"""The JSON routes. They are public: see docs/board-api.md."""

from dataclasses import dataclass
from typing import Any, Literal

from fastapi import APIRouter, Response
from pydantic import Base64Bytes, Field

from tsga.board.board import Board
from tsga.board.data.workbook import plant_workbook
from tsga.board.editing.edits import Edit, Enquiry, Name, Reading, Request, Text
from tsga.board.editing.morning import DueStep
from tsga.board.importing.corrections import Correction, corrected
from tsga.board.importing.uploads import Preview
from tsga.board.planning.promises import Promise
from tsga.board.store.scenario import MAIN
from tsga.board.web import views
from tsga.formats.mapping.loading import shipped
from tsga.report.changes import changes_json
from tsga.report.comparison import compare_runs
from tsga.report.rewriting import rewrite_reports
from tsga.runs.atomic import latest

MOST_FILES, MOST_SECONDS = 200, 86_400
_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}


class EditRequest(Request):
    revision: int = Field(ge=0, lt=2**63, description="The board's, as you last saw it.")
    scenario: str = MAIN
    edit: Edit


class UploadRequest(Request):
    files: dict[Name, Base64Bytes] = Field(
        min_length=1, max_length=MOST_FILES, description="By name, in base64."
    )


class PreviewRequest(Reading):
    scenario: str = MAIN
    correction: Correction | None = None
    system: Literal["erpnext", "frepple", "odoo"] | None = Field(None, description="Begin from its mapping.")


class PlanRequest(Request):
    scenario: str = MAIN
    seconds: float | None = Field(None, gt=0, le=MOST_SECONDS, description="By default 30, and 10 to replan.")
    freeze: Text | None = Field(None, description="Keep what the plan starts within this time of now: 4h.")
    offer: str | None = Field(None, description="Begin from the schedule behind a promised date.")
    afresh: bool = Field(False, description="Keep only the pins and what has begun.")


@dataclass(frozen=True)
class Uploaded:
    upload: str


@dataclass(frozen=True)
class Started:
    plan: int


def board_routes(board: Board) -> APIRouter:
    api = APIRouter(prefix="/api")

    @api.get("/board")
    def get_board() -> views.BoardView:
        """The scenarios, their plans, and any search that is running."""
        return views.board_view(board)

    @api.post("/edits")
    def edit(request: EditRequest) -> views.BoardView:
        """Make one edit. It is on the disk when this answers."""
        with board.editor.lock:  # so that the answer's revision is this edit's
            board.editor.make(request.edit, request.scenario, request.revision)
            return views.board_view(board)

    @api.post("/uploads")
    def upload(request: UploadRequest) -> Uploaded:
        """Hand over a workbook or tables. Nothing changes until the edit `import`."""
        return Uploaded(board.uploads.add(request.files))

    @api.post("/uploads/{upload}/preview")
    def preview(upload: str, request: PreviewRequest) -> Preview:
        """How the files are understood, and what taking them in would change."""
        scenario = board.editor.scenario(request.scenario)
        mapping = board.uploads.mapping(upload, scenario) if request.mapping is None else request.mapping
        mapping = corrected(shipped(request.system) if request.system else mapping, request.correction)
        return board.uploads.preview(upload, scenario, mapping, request.replaces)

    return api


def scenario_routes(board: Board) -> APIRouter:
    api, named = APIRouter(prefix="/api/scenarios/{scenario}"), board.editor.scenario

    @api.get("")
    def get_scenario(scenario: str) -> views.ScenarioView:
        """What is wrong with its tables, the names in them, and its pins and downtime."""
        its = named(scenario)
        if shop := board.readings.of(its).settled:  # a drop or a search is likely to follow
            board.searches.planner.warm_up(shop)
            board.editor.pins(its)
        return views.scenario_view(board, its)

    @api.get("/tables/{table}")
    def get_table(scenario: str, table: str) -> views.TableView:
        """Its rows, without their blank cells."""
        return views.table_view(board, named(scenario), table)

    @api.get("/morning")
    def get_morning(scenario: str) -> list[DueStep]:
        """What should have happened between the plan and now, and each machine's next step."""
        return board.morning(named(scenario))

    @api.post("/promises")
    def promise(scenario: str, enquiry: Enquiry) -> Promise:
        """When a new order can be complete at no other's cost, and if it goes first. Nothing changes."""
        return board.promise(named(scenario), enquiry)

    @api.get("/plant.xlsx", response_class=Response)
    def get_plant(scenario: str) -> Response:
        """Its tables, as a workbook for `tsga solve`."""
        return _download(plant_workbook(board.standalone_tables(named(scenario))), "plant", "xlsx")

    return api


def plan_routes(board: Board) -> APIRouter:
    api, plans = APIRouter(prefix="/api/plans"), board.store.plans

    @api.get("")
    def get_plans() -> list[views.PlanView]:
        """Every search that has ended, the latest first."""
        return list(map(views.PlanView.of, plans.ended()))

    @api.post("", status_code=202)
    def plan(request: PlanRequest) -> Started:
        """Start a search. When it ends, its best schedule is the scenario's plan."""
        return Started(
            board.plan(request.scenario, request.seconds, request.freeze, request.offer, request.afresh)
        )

    @api.post("/{plan}/stop", status_code=202)
    def stop(plan: int) -> Started:
        """End a search, and keep its best."""
        board.searches.stop(plan)
        return Started(plan)

    @api.get("/{plan}/chart")
    def get_chart(plan: int) -> Response:
        """What the page draws, also during the search. Its keys may change between releases."""
        return Response(board.searches.chart(plan), media_type="application/json")

    @api.get("/{plan}/changes")
    def get_changes(plan: int, since: int) -> dict[str, Any]:
        """What differs from another plan, as `tsga compare --json` gives it."""
        old, new = (plans.run(plans.with_schedule(number).id) for number in (since, plan))
        return changes_json(compare_runs(old, new), new.shop.plant.timescale)

    @api.get("/{plan}/schedule.{format}", response_class=Response)
    def get_schedule(plan: int, format: Literal["csv", "xlsx"]) -> Response:
        """As in its run folder."""
        path = plans.folder(plans.with_schedule(plan).id) / f"schedule.{format}"
        if not latest(path).exists():
            rewrite_reports(path.parent)
        return _download(latest(path).read_bytes(), f"schedule-{plan}", format)

    return api


def _download(content: bytes, name: str, format: str) -> Response:
    headers = {"content-disposition": f'attachment; filename="{name}.{format}"'}
    return Response(content, media_type=_TYPES[format], headers=headers)
