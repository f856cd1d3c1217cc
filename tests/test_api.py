import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import tsga
from tests.support.shops import paper_shop
from tests.support.solving import record_of, solve_quickly
from tsga.runs.reader import open_run


def test_the_papers_example_gives_its_optimum_and_writes_nothing_unasked(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    result = tsga.solve(paper_shop(), iterations=5, executor="serial")
    assert result.makespan == 32
    assert result.lower_bound <= 32
    assert result.status == ("optimal" if result.lower_bound == 32 else "feasible")
    rows = result.schedule.to_pylist()
    assert max(row["end"] for row in rows) == 32
    assert {row["job"]: row["route"] for row in rows} == result.routes
    assert result.folder is None
    assert not list(tmp_path.iterdir())


def test_held_routes_give_the_published_34_and_the_folder_keeps_the_whole_shop(tmp_path):
    result = tsga.solve(paper_shop(), routes="1,1,1,2,1,2", iterations=3, executor="serial", out=tmp_path)
    assert (result.makespan, "".join(result.routes.values())) == (34, "111212")
    assert open_run(tmp_path).shop == paper_shop()
    assert tsga.resume(tmp_path, iterations=6).routes == result.routes


def test_the_record_agrees_with_the_result(tmp_path):
    result = solve_quickly(tmp_path, iterations=2)
    record = record_of(tmp_path)
    for key in ("makespan", "lower_bound", "status", "routes", "stop_reason", "iterations", "elapsed"):
        assert record[key] == getattr(result, key)
    assert 0 <= record["time_to_first"] <= record["search_started"] <= record["elapsed"]
    assert record["time_to_first"] <= record["time_to_best"] <= record["elapsed"]


def test_solve_works_outside_the_main_thread():
    with ThreadPoolExecutor() as pool:
        result = pool.submit(solve_quickly, None, iterations=2).result()
    assert result.schedule == solve_quickly(None, iterations=2).schedule


TWO_THREADS = """
from concurrent.futures import ThreadPoolExecutor
from tests.support.solving import solve_quickly

with ThreadPoolExecutor() as pool:
    first, second = pool.map(lambda _: solve_quickly(None, iterations=2), range(2))
print(first.makespan, first.schedule == second.schedule)
"""


def test_two_threads_can_be_the_first_to_solve_in_their_process():
    """Both then import numba."""
    command, root = [sys.executable, "-c", TWO_THREADS], Path(__file__).parents[1]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, timeout=300)
    assert done.stdout.split() == [str(solve_quickly(None, iterations=2).makespan), "True"], done.stderr


@pytest.mark.parametrize("bad", [{"time_limit": 0}, {"preset": "slow"}, {"routes": "1,2"}, {"workers": 0}])
def test_a_bad_setting_leaves_no_folder(bad, tmp_path):
    with pytest.raises(tsga.InputError, match=next(iter(bad))):
        solve_quickly(tmp_path / "run", **bad)
    assert not list(tmp_path.iterdir())


def test_a_path_in_place_of_a_shop_points_to_read():
    with pytest.raises(tsga.InputError, match=r"tsga\.read"):
        tsga.solve("orders.csv")


def test_the_examples_in_the_docs_run(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[1])
    names, makespans = {}, []
    for code in re.findall(r"```python\n(.*?)```", Path("docs/api.md").read_text(), re.DOTALL):
        exec(code, names)
        makespans.append(names["result"].makespan)
    # The paper's optimum; then the shaft is sawn first, and the bracket takes 2 + 4 + 6 or 3 + 9.
    # The order waits an hour for its shift, is turned for 15 + 40 * 4 and is baked for 120.
    assert makespans == [32, 12, 355]
