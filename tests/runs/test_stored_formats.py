"""Folders as each format version wrote them, after two iterations of two trajectories. Never rewrite one.

Format 1 is the published example. Format 2 is a plant planned again, with done, running and frozen steps.
Format 3 is one in hours, with overtime, a subcontractor, a pin, and a step that broke off.
"""

import shutil
import tarfile
from datetime import datetime
from pathlib import Path

import pytest

import tsga
from tests.support.solving import QUICK, record_of, rows_of
from tsga.report.files import write_reports
from tsga.runs.folder import input_hash
from tsga.runs.reader import open_run
from tsga.runs.record import FORMAT_VERSION
from tsga.shop.objectives import score_of
from tsga.shop.verifier import violations

VALUES = {1: 32, 2: 298.5, 3: 263.3}


@pytest.fixture(params=range(1, FORMAT_VERSION + 1))
def folder(request, tmp_path):
    return shutil.copytree(Path(__file__).with_name("stored") / f"format-{request.param}", tmp_path / "run")


@pytest.fixture
def value(folder):
    return VALUES[record_of(folder)["format_version"]]


def test_it_opens_whole(folder, value):
    run = open_run(folder)

    assert input_hash(run.shop) == run.record["input_hash"]
    assert violations(run.shop, run.schedule) == []
    assert run.shop.plant.timescale.number(score_of(run.shop, run.schedule).value) == value
    assert run.evaluations(["value"]).num_rows == 8
    assert tsga.load_runs([folder])["value"].to_pylist() == [value]


def test_it_gives_its_reports(folder):
    write_reports(open_run(folder))

    assert "J6" in (folder / "report.html").read_text(encoding="utf-8")
    assert (folder / "schedule.xlsx").exists()


def test_it_resumes_and_keeps_its_logs(folder, value):
    before = {log: rows_of(folder, log) for log in ("evaluations", "steps")}

    result = tsga.resume(folder, iterations=3, executor="serial")

    assert result.iterations == 3
    assert result.value_bound <= result.value <= value
    for log, rows in before.items():
        kept = rows_of(folder, log)[: len(rows)]
        assert all(old.items() <= new.items() for old, new in zip(rows, kept, strict=True))


def test_the_logs_of_all_formats_load_as_one_table():
    steps = tsga.load_runs(Path(__file__).with_name("stored"), "steps")
    assert steps["objective"].to_pylist() == ["makespan"] * 4 + ["tardiness"] * 8


@pytest.fixture
def in_hours(tmp_path):
    """Format 2 rounded its steps of 40 minutes, and "proved" a flow time of -30.67 hours."""
    with tarfile.open(Path(__file__).with_name("stored") / "hours-and-flow-time-2.tar.xz") as archive:
        archive.extractall(tmp_path / "run", filter="data")
    return tmp_path / "run"


def test_a_resume_corrects_a_negative_flow_time(in_hours):
    result = tsga.resume(in_hours, executor="serial")
    assert result.value == record_of(in_hours)["value"] == pytest.approx(40 + 1 / 3)
    assert record_of(in_hours)["value_bound"] <= result.value


def test_rounded_hours_hand_on_their_history_their_pin_and_whole_seconds(in_hours):
    builder = tsga.ShopBuilder(start="2027-01-04 08:00", unit="hours", objective="flow-time")
    builder.add_route("P", [("saw", 2 / 3), ("mill", 1 / 3)])
    for job in ("early", "J0", "J1", "J2", "J3", "J4", "J5"):
        builder.add_order(job, "P")
    result = tsga.solve(builder.build(), start_from=in_hours, freeze=3, config=QUICK, iterations=2)
    starts = {(row["job"], row["operation"]): row["start_at"] for row in result.schedule.to_pylist()}
    assert starts["early", "2"] == datetime(2027, 1, 1, 8, 40)
    assert starts["J0", "1"] == datetime(2027, 1, 4, 8, 40)
    assert starts["J4", "1"] == datetime(2027, 1, 4, 11, 20)  # frozen
    assert starts["J3", "2"] == datetime(2027, 1, 4, 14, 20)
