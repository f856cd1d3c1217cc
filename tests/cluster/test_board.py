from contextlib import closing

import psutil

from tests.support.board import load_crowded_plant
from tsga.bench.board.client import BoardClient
from tsga.runs.reader import open_run


def family_after_a_search(board):
    plan = board.call("plans", {"seconds": 600})["plan"]
    folder = board.folder / "plans" / f"{plan:04}"
    board.wait_until(lambda state: state["search"]["version"] and open_run(folder).record["tasks"])
    board.call(f"plans/{plan}/stop", {})
    assert board.wait_until(lambda state: not state["search"])["last_plan"]["outcome"] == "stopped"
    assert open_run(folder).record["executor"] == "ray"
    return {child.pid for child in psutil.Process(board.process.pid).children(recursive=True)}


def test_a_board_plans_on_a_cluster_and_joins_it_only_once(cluster, tmp_path):
    with closing(BoardClient(tmp_path, "--address", cluster.address)) as board:
        load_crowded_plant(board)
        first, second = family_after_a_search(board), family_after_a_search(board)
    assert first == second and len(first) == 2  # the planner, and Ray's driver
