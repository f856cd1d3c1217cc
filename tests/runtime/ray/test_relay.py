"""The command on a private local Ray: its result, its signals, and what it leaves behind."""

import json
import os
import signal
from pathlib import Path

import pytest

from tests.support.real_ray import (
    ENDLESS,
    IMPATIENT,
    assert_resumes_as_undisturbed,
    ended,
    kill_all,
    processes_in,
    run,
    sabotage,
    started,
    wait_until,
)
from tests.support.solving import QUICK, open_shop, record_of
from tsga.formats.writing import write
from tsga.runtime.ray.traces import Folder

PAPER_EXAMPLE = Path(__file__).parents[3] / "examples" / "paper.csv"
SOLVE = ("solve", "shop.json", "--config", QUICK, "--executor", "ray", "--out", "run", "--quiet")
# Ray ends a driver that is in a call when the raylet goes. This one always is.
ENDS_WITH_ITS_RAY = """
import os, psutil
psutil.Process.kill = lambda process: (os.kill(process.pid, 9), os._exit(1))
"""


@pytest.fixture
def place(tmp_path):
    write(open_shop(), tmp_path / "shop.json")
    return tmp_path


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
    assert record["executor"] == ("ray" if preset == "paper" else "threads")
    assert trajectories in (None, record["settings"]["trajectories"])
    assert processes_in(scratch) == []
    assert list(scratch.iterdir()) == [] and not (home / ".ray").exists()


def test_awkward_surroundings_and_a_closed_standard_input_do_not_matter(place):
    long_folder = place / ("long name " * 12)
    long_folder.mkdir()
    (place / "numba.py").write_text("raise SystemExit('a file in the current folder hid a module')")
    other_ray = {"RAY_AUTH_MODE": "disabled", "RAY_AUTH_TOKEN_PATH": place / "missing"}
    folders = {"TMPDIR": long_folder, "RAY_TMPDIR": None}
    no_input = "import os, sys; os.close(0); os.execv(sys.executable, [sys.executable, *sys.argv[1:]])"
    program = ("-c", no_input, "-P", "-m", "tsga")
    done = run(place, *SOLVE, "--iterations", 2, program=program, **folders, **other_ray)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("send", "number", "status"),
    [
        (os.killpg, signal.SIGINT, 130),
        (os.killpg, signal.SIGTERM, 130),
        (os.killpg, signal.SIGKILL, -9),
    ],
    ids=["Ctrl-C", "SIGTERM", "kill -9"],
)
def test_a_signalled_run_leaves_nothing_and_resumes_to_the_undisturbed_end(
    send, number, status, place, scratch
):
    folder = place / "run"
    fragile = sabotage(place / "fragile", ENDS_WITH_ITS_RAY, "tsga.runtime.ray.child")
    with started(place, *SOLVE, "--iterations", ENDLESS, PYTHONPATH=fragile) as driver:
        wait_until(lambda: (folder / "run.json").exists() and record_of(folder)["iterations"] >= 3)
        send(driver.pid, number)
        done = ended(driver)
    assert done.returncode == status, done.stderr
    if number == signal.SIGKILL:
        wait_until(lambda: not any(scratch.iterdir()) and not processes_in(scratch))
    else:
        assert done.stderr.strip() == "To continue: tsga resume run"
    assert processes_in(scratch) == [] and list(scratch.iterdir()) == []

    def resume(iterations):
        assert run(place, "resume", "run", "--iterations", iterations, "--executor", "serial").returncode == 0

    assert_resumes_as_undisturbed(folder, resume)


@pytest.mark.parametrize("part", ["gcs/gcs_server", "raylet/raylet"])
def test_a_local_ray_that_dies_fails_the_run_and_keeps_the_best(part, place, scratch):
    folder = place / "run"
    with started(
        place, *SOLVE, "--iterations", ENDLESS, program=IMPATIENT, RAY_health_check_period_ms=200
    ) as driver:
        wait_until(lambda: (folder / "run.json").exists() and record_of(folder)["iterations"] >= 3)
        kill_all(processes_in(scratch, part))
        done = ended(driver)
    assert done.returncode == 3 and "Ray was lost" in done.stderr
    assert (folder / "schedule.csv").exists()
    wait_until(lambda: not processes_in(scratch))
    assert list(scratch.iterdir()) == []


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
@pytest.mark.parametrize("newest", ["gcs_server", "ray::"])
def test_a_signal_during_start_up_leaves_nothing(newest, number, status, place, scratch):
    with started(place, *SOLVE, "--iterations", ENDLESS) as driver:
        wait_until(lambda: processes_in(scratch, newest))
        os.killpg(driver.pid, number)
        done = ended(driver)
    assert done.returncode == status and "Traceback" not in done.stderr
    if number == signal.SIGKILL:
        wait_until(lambda: not any(scratch.iterdir()) and not processes_in(scratch))
    assert processes_in(scratch) == [] and list(scratch.iterdir()) == []


def test_the_folder_of_a_killed_run_is_swept_and_that_of_a_living_one_is_not(scratch):
    abandoned = scratch / "tsga-ray-killed"
    abandoned.mkdir()
    (abandoned / "claimed").touch()
    first, second = Folder(), Folder()
    assert set(scratch.iterdir()) == {first.path, second.path}
    first.remove()
    second.remove()
    assert list(scratch.iterdir()) == []


TWO_RUNS_ON_A_KEPT_RAY = """
import os, psutil, sys, tsga
from tsga.runtime.ray.keeping import keep_ray

keep_ray()
shop = tsga.read("shop.json")
for executor in ("ray", "ray", "serial"):
    result = tsga.solve(shop, config=sys.argv[1], iterations=3, trajectories=2, executor=executor)
    family = psutil.Process().children(recursive=True)
    named = psutil.process_iter(["name"])  # it passes over the last run's actors, which are just ending
    raylets = [its.pid for its in named if its in family and its.info["name"] == "raylet"]
    print(result.value, raylets, flush=True)
os.kill(os.getpid(), 9)
"""


def test_a_kept_ray_serves_the_next_run_and_ends_with_its_keeper(place, scratch):
    done = run(place, QUICK, program=("-c", TWO_RUNS_ON_A_KEPT_RAY))
    assert done.returncode == -signal.SIGKILL, done.stderr
    first, *others = done.stdout.splitlines()
    assert others == [first, first] and "[]" not in first
    wait_until(lambda: not processes_in(scratch) and not list(scratch.iterdir()))
