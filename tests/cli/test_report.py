import errno
import re

import openpyxl
import pytest

from tests.support.solving import contents, solve_quickly
from tests.support.stored_runs import store_run
from tests.support.tsga_main import run_main
from tsga.report import files
from tsga.runs.folder import locked


@pytest.fixture
def folder(tmp_path):
    """Holds both reports."""
    run = store_run(tmp_path / "run", lower_bound=10, status="optimal")
    files.write_reports(run)
    return run.path


def edit_schedule(folder, old, new):
    path = folder / "schedule.csv"
    path.write_text(path.read_text().replace(old, new))


def test_it_writes_again_just_what_the_run_wrote(tmp_path):
    solve_quickly(tmp_path, iterations=2, executor="serial")
    page, workbook = tmp_path / "report.html", tmp_path / "schedule.xlsx"

    def substance():
        """All but the run's length, which goes on growing while the run writes its reports."""
        sheets = [
            list(sheet.values) for sheet in openpyxl.load_workbook(workbook) if sheet.title != "Summary"
        ]
        return sheets, re.sub(r'"(Seconds in all|ended_at)":[\d.]+', "", page.read_text(encoding="utf-8"))

    written = substance()
    page.unlink()
    workbook.unlink()
    assert run_main("report", tmp_path) == (0, f"{page}\n{workbook}\n", "")
    assert substance() == written
    assert run_main("verify", tmp_path / "shop.json", workbook)[::2] == (0, "")


def test_an_edited_schedule_is_judged_afresh(folder):
    edit_schedule(folder, "Mill,6,10", "Mill,8,12")
    assert run_main("report", folder)[0] == 0
    summary = dict(openpyxl.load_workbook(folder / "schedule.xlsx")["Summary"].values)
    assert (summary["Makespan"], summary["Status"]) == (12, "feasible")


def test_an_infeasible_schedule_is_refused(folder):
    edit_schedule(folder, "Mill,6,10", "Mill,5,9")  # overlaps Axle
    before = contents(folder)
    status, _, err = run_main("report", folder)
    assert (status, contents(folder)) == (2, before)
    assert "schedule.csv: is not feasible" in err
    assert "Mill" in err


def test_a_full_disk_leaves_the_old_reports(folder, monkeypatch):
    def fill_the_disk(sheets, unit):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = contents(folder)
    monkeypatch.setattr(files, "xlsx_bytes", fill_the_disk)
    status, _, err = run_main("report", folder)
    assert (status, contents(folder)) == (2, before)
    assert "cannot write the reports: No space left on device" in err


def test_folders_that_cannot_be_reported(folder):
    assert "not a run folder" in run_main("report", folder.parent)[2]
    assert list(folder.parent.iterdir()) == [folder]
    with locked(folder):
        assert "another tsga process" in run_main("report", folder)[2]
    (folder / "schedule.csv").unlink()
    assert "no schedule yet" in run_main("report", folder)[2]
