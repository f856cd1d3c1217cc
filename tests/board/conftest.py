from contextlib import closing

import pytest

from tsga.bench.board.client import BoardClient
from tsga.formats.plant_writing.template import template_sheets
from tsga.formats.plant_writing.workbook import workbook_bytes


@pytest.fixture(scope="session")
def template(tmp_path_factory):
    """Five orders, whose best plan is soon proved."""
    (path := tmp_path_factory.mktemp("template") / "plant.xlsx").write_bytes(
        workbook_bytes(template_sheets())
    )
    return path


@pytest.fixture(scope="session")
def open_board(tmp_path_factory):
    """One for all tests, since a board's planner takes some seconds to start."""
    with closing(BoardClient(tmp_path_factory.mktemp("board") / "works")) as client:
        yield client


@pytest.fixture
def board(open_board, template):
    """With the template's plant, not planned yet."""
    state = open_board.call("board")
    if state["search"]:
        open_board.call(f"plans/{state['search']['plan']}/stop", {})
        open_board.wait_until(lambda state: not state["search"])
    for scenario in state["scenarios"][1:]:
        open_board.edit("drop", scenario["id"])
    open_board.edit("import", upload=open_board.upload(template), mapping={}, replaces=True)
    return open_board


@pytest.fixture(scope="session")
def _template_plan():
    return []


@pytest.fixture
def planned(board, _template_plan):
    """And with its best plan, which is searched for once."""
    if _template_plan:
        board.edit("restore", plan=_template_plan[0])
    else:
        _template_plan.append(board.plan(60)["plan"])
    return board
