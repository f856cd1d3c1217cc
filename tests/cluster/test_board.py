from contextlib import closing

import psutil

from tsga.bench.board.client import BoardClient
from tsga.runs.reader import open_run


def test_a_board_plans_on_a_cluster_and_joins_it_only_once(cluster, tmp_path):
    with closing(BoardClient(tmp_path, "--address", cluster.address)) as board:
        board.edit("example")
        families = []
        for plan in (1, 2):
            board.call("plans", {"seconds": 600})
            folder = tmp_path / "plans" / f"{plan:04}"
            board.wait_until(
                lambda state, folder=folder: (
                    not state["search"] or (state["search"]["version"] and open_run(folder).record["tasks"])
                )
            )
            board.call(f"plans/{plan}/stop", {})
            assert board.wait_until(lambda state: not state["search"])["last_plan"]["outcome"] == "stopped"
            assert open_run(folder).record["executor"] == "ray"
            families.append(
                {child.pid for child in psutil.Process(board.process.pid).children(recursive=True)}
            )
    assert families[0] == families[1] and len(families[0]) == 2  # the planner, and Ray's driver
