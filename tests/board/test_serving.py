"""Who is answered, and what becomes of a board that is killed."""

import base64
import json
import re
import sqlite3
import subprocess
import sys
import tarfile
import threading
from contextlib import closing, suppress
from itertools import count
from pathlib import Path

import psutil
import pytest

from tests.support.board import add, load_crowded_plant, plan_of, refusal_of, rows_of, steps_of
from tests.support.real_ray import is_alive, wait_until
from tsga.bench.board.client import BoardClient
from tsga.board.store.database import FORMAT_VERSION
from tsga.board.store.folder import opened
from tsga.board.web.guard import MOST_BODY_BYTES
from tsga.errors import InputError

ROOT = Path(__file__).parents[2]


def status(board, path, body=None, **headers):
    return board.exchange(path, body, headers)[0].status


def test_the_first_line_is_the_address_and_only_loopback_is_served(open_board):
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[\w-]{43}", open_board.address)
    sockets = psutil.Process(open_board.process.pid).net_connections()
    assert [its.laddr.ip for its in sockets if its.status == "LISTEN"] == ["127.0.0.1"]


def test_every_route_needs_the_token_and_is_in_the_manual(open_board):
    paths = open_board.call("openapi.json")["paths"]
    manual = (ROOT / "docs" / "board-api.md").read_text()
    routes = [(method.upper(), path) for path, methods in paths.items() for method in methods]
    assert set(re.findall(r"`(GET|POST) (/api/[^`?]+)", manual)) == set(routes)
    for method, path in [*routes, ("GET", "/"), ("GET", "/api/openapi.json")]:
        path, body = re.sub(r"{\w+}", "1", path), {"a": 1} if method == "POST" else None
        assert status(open_board, path, body) == 401
        assert status(open_board, path, body, authorization="Bearer wrong") == 401
    assert status(open_board, f"/api/board?token={open_board.token}") == 401
    assert status(open_board, "/static/board.js") == 200


def test_the_first_address_sets_a_cookie_that_scripts_and_other_sites_cannot_use(open_board):
    response, _ = open_board.exchange(f"/?token={open_board.token}", None, {})
    cookie, *flags = response.getheader("set-cookie").split("; ")
    assert {"HttpOnly", "SameSite=strict"} <= set(flags)
    assert "default-src 'none'" in response.getheader("content-security-policy")
    assert status(open_board, "/api/board", cookie=cookie) == 200


@pytest.mark.parametrize(
    "foreign", [{"host": "plant.example"}, {"origin": "http://plant.example"}, {"origin": "null"}]
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(open_board, foreign):
    token = f"Bearer {open_board.token}"
    assert status(open_board, "/api/board", authorization=token, origin=f"http://{open_board.host}") == 200
    assert status(open_board, "/api/board", authorization=token, **foreign) == 403


def test_an_upload_over_the_limit_is_refused_unread(open_board):
    headers = {"authorization": f"Bearer {open_board.token}", "content-length": str(MOST_BODY_BYTES + 1)}
    response, content = open_board.exchange("/api/uploads", {"files": {}}, headers)
    assert (response.status, json.loads(content)) == (
        413,
        {"problems": ["An upload may hold at most 50,000,000 bytes."]},
    )


def test_no_name_becomes_a_path(board):
    before = set(board.folder.parent.rglob("*"))
    table = base64.b64encode(b"job,machine,duration\nA,Saw,3\n").decode()
    board.edit("import", upload=board.call("uploads", {"files": {"../routings.csv": table}})["upload"])
    assert board.edit("copy", name="../copy")["scenarios"][1]["name"] == "../copy"
    assert set(board.folder.parent.rglob("*")) == before
    assert "The tables are" in refusal_of(404, board.call, "scenarios/main/tables/board.sqlite")


def test_a_malformed_request_names_its_fault(board):
    assert "start: Field required" in refusal_of(422, board.edit, "pin", job="A", operation="1", machine="M")
    assert "'dew'" in refusal_of(422, add, board, "orders", {"dew": "2027-01-05"})
    assert "no plan 99999" in refusal_of(404, board.call, "plans/99999/chart")


def test_a_second_board_on_the_folder_is_refused(open_board):
    command = [sys.executable, "-m", "tsga", "board", open_board.folder, "--no-browser"]
    second = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert (second.returncode, second.stdout) == (2, "")
    assert "another board is open on this folder" in second.stderr


def test_a_newer_board_and_a_foreign_file_are_left_alone(tmp_path):
    with opened(tmp_path) as store:
        store.database.run(f"PRAGMA user_version = {FORMAT_VERSION + 1}")
    (other := tmp_path / "other").mkdir()
    with closing(sqlite3.connect(other / "board.sqlite")) as database:
        database.execute("CREATE TABLE own (x)")
    for folder, cause in ((tmp_path, "written by a newer tsga"), (other, "another program's database")):
        before = (folder / "board.sqlite").read_bytes()
        with pytest.raises(InputError, match=cause), opened(folder):
            pass
        assert (folder / "board.sqlite").read_bytes() == before


def test_a_planner_that_dies_fails_its_search_and_not_the_board(planned):
    load_crowded_plant(planned)
    planned.call("plans", {"seconds": 600})
    planned.wait_until(lambda state: state["search"]["version"])
    (planner,) = psutil.Process(planned.process.pid).children()
    planner.kill()
    lost = planned.wait_until(lambda state: not state["search"])["last_plan"]
    assert (lost["outcome"], plan_of(planned)) == ("failed", lost)
    assert "ended unexpectedly" in lost["messages"][0]
    assert planned.plan(1)["outcome"] == "finished"


def test_killed_while_editing_and_planning_it_keeps_every_acknowledged_edit_and_leaves_no_process(tmp_path):
    board, acknowledged = BoardClient(tmp_path), []

    def keep_editing():
        with suppress(Exception):
            for number in count():
                row = {"machine": "Saw 1", "from": "2028-01-01", "to": "2028-01-02", "reason": str(number)}
                add(board, "downtime", row)
                acknowledged.append(row)

    with closing(board):
        load_crowded_plant(board)
        given = len(rows_of(board, "downtime"))
        board.call("plans", {"seconds": 600})
        board.wait_until(lambda state: state["search"]["version"])
        (editing := threading.Thread(target=keep_editing)).start()
        board.wait_until(lambda _: len(acknowledged) >= 10)
        children = psutil.Process(board.process.pid).children(recursive=True)
        board.process.kill()
        editing.join()
    assert children
    wait_until(lambda: not any(map(is_alive, children)), seconds=60)

    with closing(BoardClient(tmp_path)) as again:
        assert rows_of(again, "downtime")[given : given + len(acknowledged)] == acknowledged
        assert (plan_of(again)["outcome"], again.call("board")["search"]) == ("stopped", None)
        assert again.call("plans/1/schedule.xlsx").startswith(b"PK")


def test_each_format_has_a_stored_board():
    stored = {path.name for path in (Path(__file__).parent / "stored").iterdir()}
    assert stored == {f"format-{version}.tar.xz" for version in range(1, FORMAT_VERSION + 1)}


def test_a_board_of_format_1_opens_whole(tmp_path):
    with tarfile.open(Path(__file__).parent / "stored" / "format-1.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    with closing(BoardClient(tmp_path)) as board:
        state = board.call("board")
        assert [(line["name"], line["plan"]["plan"]) for line in state["scenarios"]] == [
            ("The plant", 1),
            ("Saturday", 2),
        ]
        assert [plan["summary"]["late"] for plan in board.call("plans")] == [0, 1]
        assert rows_of(board, "shifts", state["scenarios"][1]["id"])[-1]["days"] == "2027-01-09"
        assert [pin["start"] for pin in board.call("scenarios/main")["pins"]] == ["2027-01-07 10:00"]
        assert len(steps_of(board)) == len(board.call("plans/1/chart")["bookings"]["start"]) == 11
        assert (state["undo"], state["redo"]) == ("Pin WO-4 step 10", "Edit the downtime")
        board.edit("redo")
        assert rows_of(board, "downtime")[-1]["reason"] == "Blade"
