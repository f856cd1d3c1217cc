"""Folders as each format version wrote them: two iterations on the published example. Never rewrite one."""

import shutil
from pathlib import Path

import pytest

import tsga
from tests.support.solving import rows_of
from tsga.report.files import write_reports
from tsga.runs.reader import open_run
from tsga.shop.ticks import to_number
from tsga.shop.verifier import violations


@pytest.fixture(params=[1])
def folder(request, tmp_path):
    return shutil.copytree(Path(__file__).with_name("stored") / f"format-{request.param}", tmp_path / "run")


def test_it_opens_whole(folder):
    run = open_run(folder)

    assert violations(run.shop, run.schedule) == []
    assert to_number(run.schedule.makespan) == 32
    assert run.evaluations(["makespan"]).num_rows == 8
    assert tsga.load_runs([folder])["makespan"].to_pylist() == [32]


def test_it_gives_its_reports(folder):
    write_reports(open_run(folder))

    assert "J6" in (folder / "report.html").read_text(encoding="utf-8")
    assert (folder / "schedule.xlsx").exists()


def test_it_resumes_and_keeps_its_logs(folder):
    evaluations, steps = rows_of(folder, "evaluations"), rows_of(folder, "steps")

    result = tsga.resume(folder, iterations=3, executor="serial")

    assert (result.makespan, result.iterations) == (32, 3)
    for log, before in {"evaluations": evaluations, "steps": steps}.items():
        assert all(old.items() <= new.items() for old, new in zip(before, rows_of(folder, log), strict=False))
