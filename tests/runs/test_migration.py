"""Format 1, against what the tsga that wrote it gave."""

import json
import shutil
from pathlib import Path

import duckdb
import numpy as np
import pytest

import tsga
from tests.support.shops import paper_shop
from tests.support.solving import record_of, rows_of
from tsga.runs.checkpoint import read_checkpoint, write_checkpoint
from tsga.runs.folder import input_hash
from tsga.runs.reader import open_run
from tsga.runs.record import FORMAT_VERSION
from tsga.runs.saving.log import Mark
from tsga.shop.verifier import violations

# The tabu moves in each task of iterations 3 and 4.
WORK_THAT_FOLLOWS = [13521, 13605, 14260, 13549, 13717, 13210, 13619, 13902]
HASH_WITH_M1_CALLED_NONE = "423b1f3cdc60d00a97615df2b43f83c81a5c3e323848b5e92d45e5f676e7d651"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(Path(__file__).with_name("stored") / "format-1", tmp_path / "run")


def test_its_objective_is_the_makespan(folder):
    run = open_run(folder)
    assert [run.record[key] for key in ("objective", "value", "value_bound")] == ["makespan", 32, 26]
    assert run.evaluations(["value"])["value"] == run.evaluations()["makespan"]
    assert run.steps(["best_value"])["best_value"] == run.steps()["best_makespan"]


def test_the_same_file_still_has_the_same_hash(folder):
    shop = tsga.read(Path(__file__).parents[2] / "examples" / "paper.csv")
    assert input_hash(shop) == input_hash(paper_shop()) == record_of(folder)["input_hash"]


@pytest.mark.filterwarnings("error::tsga.InputWarning")
def test_its_checkpoint_goes_on_exactly(folder):
    tsga.resume(folder, iterations=4)
    assert [row["work"] for row in rows_of(folder, "evaluations")[8:]] == WORK_THAT_FOLLOWS
    assert record_of(folder)["format_version"] == FORMAT_VERSION


def test_its_full_parts_and_the_new_ones_read_as_one_dataset(folder):
    checkpoint = read_checkpoint(folder / "checkpoint.npz")
    write_checkpoint(folder / "checkpoint.npz", checkpoint._replace(evaluations=Mark(part=1, rows=0)))
    tsga.resume(folder, iterations=3)
    assert len(list((folder / "evaluations").iterdir())) == 2
    columns = duckdb.sql(f"select value, makespan from '{folder}/evaluations/*.parquet'").fetchnumpy()
    assert len(columns["value"]) == 12
    assert np.array_equal(columns["value"], columns["makespan"])


def test_a_machine_called_none_stays_a_machine(folder):
    for name in ("shop.json", "schedule.csv"):
        (folder / name).write_text((folder / name).read_text().replace("M1", "none"))
    (folder / "run.json").write_text(json.dumps(record_of(folder) | {"input_hash": HASH_WITH_M1_CALLED_NONE}))
    checkpoint = read_checkpoint(folder / "checkpoint.npz")
    write_checkpoint(folder / "checkpoint.npz", checkpoint._replace(input_hash=HASH_WITH_M1_CALLED_NONE))

    for iterations in (None, 3, 4):
        result = tsga.resume(folder, iterations=iterations)
        run = open_run(folder)
        assert violations(run.shop, run.schedule) == []
    assert "none (machine)" in result.schedule["machine"].to_pylist()
    assert [row["work"] for row in rows_of(folder, "evaluations")[8:]] == WORK_THAT_FOLLOWS
