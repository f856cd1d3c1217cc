import json
import re
import shutil
from pathlib import Path

import pyarrow as pa
import pytest

import tsga
from tests.support.stored_runs import steps_table, store_run
from tsga.runs import schemas

LOGS_PAGE = Path(__file__).parents[3] / "docs" / "logs.md"


def test_a_row_a_run_with_its_settings_and_outcome(tmp_path):
    store_run(tmp_path / "a", seed=2**63 - 1, settings={"time_limit": 30, "iterations": 9})
    store_run(tmp_path / "deep" / "er" / "b", settings={"preset": "paper"}, tasks=0, search_seconds=0)
    fast, paper = tsga.load_runs(tmp_path).to_pylist()
    expected = {
        "run": str(tmp_path / "a"),
        "instance": "workshop",
        "seed": 2**63 - 1,
        "time_limit": 30,
        "iteration_limit": 9,
        "iterations": 3,
        "makespan": 10,
        "tasks_per_second": 3,  # 12 tasks in 4 s of search
        "paper_population": None,
    }
    assert {key: fast[key] for key in expected} == expected
    assert (paper["paper_population"], paper["tasks_per_second"]) == (50, None)


def test_logs_carry_their_runs_columns(tmp_path):
    store_run(tmp_path / "a", seed=1, steps=steps_table([[12, 10]]))
    store_run(tmp_path / "b", seed=2, steps=steps_table([[11]]))
    store_run(tmp_path / "no steps")
    steps = tsga.load_runs([str(tmp_path)], "steps")
    assert steps.select(["seed", "best_makespan"]).to_pydict() == {
        "seed": [1, 1, 2],
        "best_makespan": [12, 10, 11],
    }
    evaluations = tsga.load_runs(tmp_path, "evaluations")
    assert len(evaluations) == 0
    assert {"run", "preset", *schemas.EVALUATIONS.names} <= set(evaluations.column_names)


def test_a_run_counts_once_however_it_is_reached(tmp_path):
    store_run(tmp_path / "a")
    store_run(tmp_path / ".draft")
    (tmp_path / "latest").symlink_to("a")
    (tmp_path / "up").symlink_to(".")
    assert tsga.load_runs([tmp_path / "a", tmp_path])["run"].to_pylist() == [str(tmp_path / "a")]


def rewritten(**changes):
    return lambda path: path.write_text(json.dumps(json.loads(path.read_text()) | changes))


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.write_text("{"), "damaged"),
        (lambda path: path.rename(path.with_name("checkpoint.npz")), "no run.json"),
        (rewritten(format_version=99), "newer tsga"),
        (rewritten(settings={}), "settings have no preset"),
        (rewritten(seed=2**70), "damaged"),
        (rewritten(makespan=float("nan")), "makespan is not a finite number"),
        (rewritten(settings={"preset": "fast", "fast": {"tenure": "long"}}), "damaged"),
    ],
)
def test_an_unreadable_run_is_named_and_the_rest_load(tmp_path, damage, cause):
    store_run(tmp_path / "good")
    damage(store_run(tmp_path / "bad").path / "run.json")
    with pytest.warns(tsga.InputWarning, match=f"{re.escape(str(tmp_path / 'bad'))}.*{cause}"):
        assert tsga.load_runs(tmp_path)["run"].to_pylist() == [str(tmp_path / "good")]
    shutil.rmtree(tmp_path / "good")
    with pytest.raises(tsga.InputError, match=cause):
        tsga.load_runs(tmp_path)


def test_a_damaged_log_is_named(tmp_path):
    for name in ("good", "bad"):
        store_run(tmp_path / name, steps=steps_table([[10]]))
    (tmp_path / "bad" / "steps" / "part-00000.parquet").write_text("cut short")
    with pytest.warns(tsga.InputWarning, match="bad.steps.part-00000.parquet"):
        assert len(tsga.load_runs(tmp_path, "steps")) == 1


def test_wrong_arguments(tmp_path):
    with pytest.raises(tsga.InputError, match="is not a run folder, and holds none"):
        tsga.load_runs(tmp_path)
    store_run(tmp_path / "a")
    with pytest.raises(tsga.InputError, match="typo: no such folder"):
        tsga.load_runs([tmp_path, tmp_path / "typo"])
    with pytest.raises(tsga.InputError, match="not 'tasks'"):
        tsga.load_runs(tmp_path, "tasks")
    with pytest.raises(tsga.InputError, match="No run folder"):
        tsga.load_runs([])


def test_the_query_in_the_docs(tmp_path, monkeypatch):
    def evaluations(*rows):
        keys = ("move", "value", "seconds")
        logged = [dict(zip(keys, row, strict=True), objective="makespan") for row in rows]
        return pa.Table.from_pylist(logged, schemas.EVALUATIONS)

    store_run(tmp_path / "tsga-runs" / "a", evaluations=evaluations(("swap", 12, 1), ("relink", 10, 2)))
    store_run(tmp_path / "tsga-runs" / "b", evaluations=evaluations(("swap", 15, 0.5)))
    monkeypatch.chdir(tmp_path)
    [code] = re.findall(r"```python\n(.*?)```", LOGS_PAGE.read_text(encoding="utf-8"), re.DOTALL)
    names = {}
    exec(code, names)
    assert names["moves"].fetchall() == [
        ("workshop", "makespan", "fast", "relink", 1, 10, 10, 2),
        ("workshop", "makespan", "fast", "swap", 2, 12, 13.5, 1.5),
    ]
