import errno
import os
import shutil
import warnings

import pytest

import tsga
from tests.support.holding import hold_files, save_always
from tests.support.solving import contents, essence, record_of, rows_of, solve_quickly
from tests.support.tsga_main import run_main
from tests.support.unruly_executor import UnrulyExecutor
from tsga.runs.atomic import latest, replace
from tsga.runs.reader import open_run

ITERATIONS = 4
LOG = "evaluations/part-00000.parquet"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    solve_quickly(folder, iterations=ITERATIONS)
    return folder


@pytest.fixture
def held(monkeypatch):
    return hold_files(monkeypatch)


@pytest.fixture
def begun(tmp_path):
    solve_quickly(tmp_path, iterations=1)
    return tmp_path


def test_a_file_that_is_let_go_at_once_is_replaced(monkeypatch, tmp_path):
    refusals, really = [PermissionError(errno.EACCES, "Access is denied")] * 2, os.replace

    def refuse_at_first(*paths):
        if refusals:
            raise refusals.pop()
        really(*paths)

    monkeypatch.setattr(os, "replace", refuse_at_first)
    replace(tmp_path / "plan.csv", b"new")
    assert {path.name: data for path, data in contents(tmp_path).items()} == {"plan.csv": b"new"}


def test_the_latest_content_is_found_whichever_copies_are_held(held, tmp_path):
    path, beside = tmp_path / "plan.csv", tmp_path / "plan.new.csv"
    for number, holding in enumerate([set(), {path}, {path, beside}, {beside}, set()]):
        held.clear()
        held.update(holding)
        replace(path, b"%d" % number)
        assert latest(path).read_bytes() == b"%d" % number
        os.utime(latest(path), (number, number))  # a coarse clock would give all of them one time
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("names", [["schedule.csv", "run.json", "checkpoint.npz"], [LOG], ["*"]])
def test_files_that_are_held_for_a_while_change_nothing(finished, held, names, monkeypatch, tmp_path):
    def hold_midway(executor):
        held.clear()
        if 3 <= executor.tasks_done < 15:
            held.update(path for name in names for path in tmp_path.rglob(name))
            if names == ["*"]:  # as by a scanner, which holds the drafts too
                held.update([path.with_name(f".{path.name}.tmp") for path in held])

    save_always(monkeypatch)
    UnrulyExecutor(before_wait=hold_midway).install(monkeypatch)
    with warnings.catch_warnings(action="error", category=RuntimeWarning):
        solve_quickly(tmp_path, iterations=ITERATIONS)
    assert essence(tmp_path) == essence(finished)
    assert not list(tmp_path.glob("*.new*"))


@pytest.mark.parametrize(
    "name", ["schedule.csv", "run.json", "checkpoint.npz", "schedule.xlsx", "report.html"]
)
def test_a_file_that_is_held_to_the_end_is_written_beside(finished, begun, held, name):
    path, beside = begun / name, begun / name.replace(".", ".new.")
    before = path.read_bytes()
    held.add(path)
    with pytest.warns(RuntimeWarning, match=f"{name} is open in another program.*{beside.name}"):
        tsga.resume(begun, iterations=ITERATIONS - 1)
    assert path.read_bytes() == before
    assert beside.exists()
    assert open_run(begun).record["iterations"] == ITERATIONS - 1

    held.clear()
    tsga.resume(begun, iterations=ITERATIONS)
    assert essence(begun) == essence(finished)
    assert not beside.exists()


def test_a_log_that_cannot_be_rewound_stops_neither_the_search_nor_a_later_resume(finished, begun, held):
    rows = rows_of(begun, "evaluations")
    held.add(begun / LOG)
    with pytest.warns(RuntimeWarning, match="holds the logs"):
        tsga.resume(begun, iterations=ITERATIONS)
    assert (begun / "schedule.csv").read_bytes() == (finished / "schedule.csv").read_bytes()
    assert (record_of(begun)["stop_reason"], rows_of(begun, "evaluations")) == ("iterations", rows)

    held.clear()
    tsga.resume(begun, iterations=ITERATIONS)
    assert essence(begun) == essence(finished)


def test_the_report_command_names_the_file_that_it_wrote(finished, held, tmp_path):
    folder = shutil.copytree(finished, tmp_path / "run")
    held.add(folder / "schedule.xlsx")
    status, out, err = run_main("report", folder)
    assert status == 0
    assert "schedule.new.xlsx" in out
    assert "open in another program" in err


@pytest.mark.parametrize("name", ["run.json", "schedule.xlsx", "steps/part-00000.parquet"])
def test_overwriting_removes_nothing_if_it_cannot_remove_all(finished, held, name, tmp_path):
    folder = shutil.copytree(finished, tmp_path / "run")
    held.add(folder / name)
    with pytest.raises(tsga.InputError, match=f"{name}: cannot be removed"):
        solve_quickly(folder, iterations=1, overwrite=True)
    assert contents(folder) == contents(finished)


def test_nor_if_the_new_run_cannot_be_begun(finished, monkeypatch, tmp_path):
    def fsync(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    folder = shutil.copytree(finished, tmp_path / "run")
    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(tsga.InputError, match="No space left"):
        solve_quickly(folder, iterations=1, overwrite=True)
    assert contents(folder) == contents(finished)
