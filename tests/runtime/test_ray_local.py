"""The command on a private local Ray: its result, its signals, and what it leaves behind."""

import json
import os
import shutil
import signal
import tempfile
from pathlib import Path

import pytest

from tests.support.real_ray import (
    ENDLESS,
    assert_resumes_as_undisturbed,
    ended,
    kill_all,
    processes_in,
    run,
    started,
    wait_until,
)
from tests.support.solving import QUICK, open_shop, record_of
from tsga.formats.writing import write
from tsga.runtime.ray_folder import temporary_folder

PAPER_EXAMPLE = Path(__file__).parents[2] / "examples" / "paper.csv"
SOLVE = ("solve", "shop.json", "--config", QUICK, "--executor", "ray", "--out", "run", "--quiet")


@pytest.fixture
def place(tmp_path):
    write(open_shop(), tmp_path / "shop.json")
    return tmp_path


@pytest.fixture
def scratch(monkeypatch):
    """A temporary folder for Ray with a path as short as its sockets need."""
    folder = Path(tempfile.mkdtemp(dir="/tmp"))
    monkeypatch.setenv("RAY_TMPDIR", str(folder))
    yield folder
    shutil.rmtree(folder)


@pytest.mark.parametrize(("preset", "trajectories"), [("fast", None), ("paper", 6)])
def test_the_papers_example_gives_32_and_leaves_only_its_run_folder(preset, trajectories, tmp_path, scratch):
    home = tmp_path / "home"
    home.mkdir()
    done = run(
        tmp_path, "solve", PAPER_EXAMPLE, "--preset", preset, "--out", "run", "--json", "-q", HOME=home
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout)["makespan"] == 32  # the proved optimum over all routes
    record = record_of(tmp_path / "run")
    assert record["executor"] == "ray"
    assert trajectories in (None, record["settings"]["trajectories"])
    assert processes_in(tmp_path) == []
    assert list(scratch.iterdir()) == [] and not (home / ".ray").exists()


def test_awkward_surroundings_do_not_matter(place):
    long_folder = place / ("long name " * 12)
    long_folder.mkdir()
    (place / "numba.py").write_text("raise SystemExit('a file in the current folder hid a module')")
    other_ray = {"RAY_AUTH_MODE": "disabled", "RAY_AUTH_TOKEN_PATH": place / "missing"}
    folders = {"TMPDIR": long_folder, "RAY_TMPDIR": None}
    done = run(place, *SOLVE, "--iterations", 2, program=("-P", "-m", "tsga"), **folders, **other_ray)
    assert (done.returncode, done.stderr) == (0, "")


def test_a_task_that_always_fails_ends_the_run_with_its_cause(place):
    program = """
from tsga.cli.main import main
from tsga.runtime import ray_calls
ray_calls.evaluate_candidate = lambda *_: 1 / 0
main()"""
    done = run(place, *SOLVE, "--iterations", 2, program=("-c", program))
    assert done.returncode == 3
    assert "ZeroDivisionError: division by zero" in done.stderr
    assert record_of(place / "run")["stop_reason"] == "failed"
    assert (place / "run" / "schedule.csv").exists()
    assert processes_in(place) == []


@pytest.mark.parametrize(
    ("send", "number", "status"),
    [
        (os.killpg, signal.SIGINT, 130),
        (os.kill, signal.SIGTERM, 130),
        (os.killpg, signal.SIGTERM, 130),
        (os.kill, signal.SIGKILL, -9),
    ],
    ids=["Ctrl-C", "SIGTERM", "SIGTERM to the group", "kill -9"],
)
def test_a_signalled_run_leaves_nothing_and_resumes_to_the_undisturbed_end(
    send, number, status, place, scratch
):
    folder = place / "run"
    with started(place, *SOLVE, "--iterations", ENDLESS) as driver:
        wait_until(lambda: (folder / "run.json").exists() and record_of(folder)["iterations"] >= 3)
        send(driver.pid, number)
        done = ended(driver)
    assert done.returncode == status, done.stderr
    if number == signal.SIGKILL:
        wait_until(lambda: not processes_in(place))
    else:
        assert done.stderr.strip() == "To continue: tsga resume run"
    assert processes_in(place) == [] and list(scratch.iterdir()) == []

    def resume(iterations):
        assert run(place, "resume", "run", "--iterations", iterations, "--workers", 1).returncode == 0

    assert_resumes_as_undisturbed(folder, resume)


def test_a_local_ray_that_dies_fails_the_run_and_keeps_the_best(place):
    folder = place / "run"
    with started(place, *SOLVE, "--iterations", ENDLESS) as driver:
        wait_until(lambda: (folder / "run.json").exists() and record_of(folder)["iterations"] >= 3)
        kill_all(processes_in(place, "gcs/gcs_server"))
        done = ended(driver)
    assert done.returncode == 3 and "Ray's gcs_server process ended" in done.stderr
    assert (folder / "schedule.csv").exists()
    assert processes_in(place) == []


@pytest.mark.parametrize("newest", ["gcs_server", "ray::"])
def test_ctrl_c_during_start_up_leaves_nothing(newest, place, scratch):
    with started(place, *SOLVE, "--iterations", ENDLESS) as driver:
        wait_until(lambda: processes_in(place, newest))
        os.killpg(driver.pid, signal.SIGINT)
        done = ended(driver)
    assert done.returncode == 130 and "Traceback" not in done.stderr
    assert processes_in(place) == [] and list(scratch.iterdir()) == []


def test_the_folder_of_a_killed_run_is_swept_and_that_of_a_living_one_is_not(scratch):
    abandoned = scratch / "tsga-ray-killed"
    abandoned.mkdir()
    (abandoned / "claimed").touch()
    with temporary_folder() as first, temporary_folder() as second:
        assert set(scratch.iterdir()) == {first, second}
    assert list(scratch.iterdir()) == []
