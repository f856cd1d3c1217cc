import csv
import io
import json

import pytest

from tests.support.stored_runs import shop_of, store_run
from tests.support.tsga_main import run_main


@pytest.fixture
def experiment(tmp_path):
    """Three seeds with a time limit of 30 s, one run with 60 s, and one of the other preset."""
    for seed, (makespan, seconds) in enumerate([(12, 1), (14, 2), (19, 6)]):
        facts = {"makespan": makespan, "time_to_best": seconds, "lower_bound": 7 + seed}
        store_run(tmp_path / f"short-{seed}", seed=seed, settings={"time_limit": 30}, **facts)
    store_run(tmp_path / "long", settings={"time_limit": 60}, makespan=11.5, stop_reason="interrupted")
    store_run(tmp_path / "paper", settings={"time_limit": 30, "preset": "paper"}, makespan=20)
    return tmp_path


def test_json(experiment):
    status, out, err = run_main("runs", experiment, "--json")
    long, short, paper = json.loads(out)
    assert (status, err) == (0, "")
    expected = {
        "runs": 3,
        "best": 12,
        "mean": 15,
        "worst": 19,
        "stdev": 3.605551,  # the root of (9 + 1 + 16) / 2
        "lower_bound": 9,
        "time_to_best": 3,
        "tasks_per_second": 3,
        "folders": [str(experiment / f"short-{seed}") for seed in range(3)],
    }
    assert {key: short[key] for key in expected} == expected
    assert (long["mean"], long["stdev"], long["unfinished"]) == (11.5, None, 1)
    assert "paper_population" in paper["settings"].keys() - short["settings"].keys()


def test_the_table_shows_just_the_settings_that_differ(experiment):
    lines = [" ".join(line.split()) for line in run_main("runs", experiment)[1].splitlines()]
    assert lines[2:4] == [
        "workshop preset=fast time_limit=60 1* 11.5 11.500 11.5 - 0 2.0 s 3.0",
        "workshop preset=fast time_limit=30 3 12 15.000 19 3.606 9 3.0 s 3.0",
    ]
    assert "In all runs: trajectories=2 route_choice=free executor=serial workers=1" in lines


def test_csv(experiment):
    rows = csv.DictReader(io.StringIO(run_main("runs", experiment, "--csv")[1]))
    assert [(row["preset"], row["time_limit"], row["mean"], row["paper_population"]) for row in rows] == [
        ("fast", "60", "11.5", ""),
        ("fast", "30", "15", ""),
        ("paper", "30", "20", "50"),
    ]


def test_a_shop_is_known_by_its_content(tmp_path):
    store_run(tmp_path / "a")
    store_run(tmp_path / "b", instance="renamed")
    other = store_run(tmp_path / "c", shop_of({"J": {"1": [("M", 1)]}}, "workshop"))
    assert sorted(group["runs"] for group in json.loads(run_main("runs", tmp_path, "--json")[1])) == [1, 2]
    assert f"workshop #{other.record['input_hash'][:6]}" in run_main("runs", tmp_path)[1]


def test_names_stay_text(tmp_path):
    store_run(tmp_path / "a", instance="=[bold]1\x1b[2J")
    assert "=[bold]1\\x1b[2J" in run_main("runs", tmp_path)[1]
    assert run_main("runs", tmp_path, "--csv")[1].splitlines()[1].startswith("'=[bold]1")


def test_what_is_left_out_is_named(experiment):
    (experiment / "long" / "run.json").write_text("")
    store_run(experiment / "starting", makespan=None, status=None)
    status, out, err = run_main("runs", experiment, "--json")
    assert (status, len(json.loads(out))) == (0, 2)
    assert f"{experiment / 'long' / 'run.json'}: the run folder is damaged" in err
    assert f"{experiment / 'starting'}: the run has no schedule yet" in err
    assert run_main("runs", experiment / "starting")[0] == 2


def test_two_formats_at_once_are_refused(experiment):
    assert run_main("runs", experiment, "--json", "--csv") == (
        2,
        "",
        "error: Choose --csv or --json, not both.\n",
    )


def test_with_no_folder_it_looks_in_tsga_runs(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    status, _, err = run_main("runs")
    assert status == 2
    assert "no tsga-runs folder" in err
    store_run(tmp_path / "tsga-runs" / "monday")
    assert json.loads(run_main("runs", "--json")[1])[0]["folders"] == ["tsga-runs/monday"]


def test_runs_are_compared_by_their_objective(tmp_path):
    store_run(tmp_path / "short")
    for name, makespan, value in [("a", 10, 7), ("b", 15, 3)]:
        facts = {"objective": "tardiness", "makespan": makespan, "value": value, "value_bound": 2}
        store_run(tmp_path / name, input_hash="of the shop with this objective", **facts)
    _, late = json.loads(run_main("runs", tmp_path, "--json")[1])
    assert [late[key] for key in ("objective", "best", "mean", "value_bound")] == ["tardiness", 3, 5, 2]
    rows = [line.split()[:4] for line in run_main("runs", tmp_path)[1].splitlines()]
    assert rows[2:4] == [["workshop", "makespan", "1", "10"], ["workshop", "tardiness", "2", "3"]]
