"""The command in its own process, as users run it."""

import json
import os
import pty
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest

import tsga
from tests.support.shops import paper_shop
from tests.support.solving import QUICK, essence, open_shop, record_of, solve_quickly
from tsga.cli.progress import Describer
from tsga.driver.clock import Clock
from tsga.driver.starting import start_run
from tsga.driver.watcher import Watcher
from tsga.formats.writing import write
from tsga.search.settings import FastSettings, Settings

TSGA = [sys.executable, "-m", "tsga"]
PATIENCE = 300


@pytest.fixture
def shop_file(tmp_path):
    write(open_shop(), tmp_path / "orders.json")
    return tmp_path / "orders.json"


def run(*arguments, **options):
    return subprocess.run(
        [*TSGA, *map(str, arguments)], capture_output=True, text=True, timeout=PATIENCE, **options
    )


def test_json_is_alone_on_standard_output_and_the_default_folder_is_complete(shop_file, tmp_path):
    done = run("solve", shop_file, "--config", QUICK, "--iterations", 3, "--json", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    printed, expected = json.loads(done.stdout), solve_quickly(None, iterations=3)
    for key in ("makespan", "lower_bound", "status", "routes"):
        assert printed[key] == getattr(expected, key)
    assert printed["folder"].startswith("tsga-runs/")
    names = {path.name for path in (tmp_path / printed["folder"]).iterdir()}
    assert names >= {"schedule.csv", "run.json", "evaluations", "steps", "report.html", "schedule.xlsx"}
    assert "\x1b" not in done.stderr


def test_on_a_terminal_progress_is_live_and_names_stay_text(tmp_path):
    jobs = ["[bold]x[/bold]", *(f"J{number}" for number in range(24))]
    rows = "".join(f"{job},cut,saw,2\n{job},burn,laser,3\n" for job in jobs)
    (tmp_path / "orders.csv").write_text(f"job,route,machine,duration\n{rows}")
    terminal, side = pty.openpty()
    command = [*TSGA, "solve", "orders.csv", "--executor", "serial", "--routes", "shortest"]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(
        command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, stderr=side
    ) as process:
        os.close(side)
        shown = b""
        with suppress(OSError):  # how Linux says that the other side has closed
            while chunk := os.read(terminal, 4096):
                shown += chunk
        summary = process.stdout.read().decode()
    os.close(terminal)
    assert b"\x1b[2K" in shown  # a line was erased, to be drawn again
    assert "[bold]x[/bold]  cut" in summary
    assert "and 15 more" in summary
    assert "50 (verified)" in summary  # 25 jobs of 2 on one machine
    assert "optimal for the held routes" in summary


def test_the_progress_line_has_best_bound_gap_and_rate(monkeypatch):
    watcher = Watcher()
    start_run(
        paper_shop(), Settings(iterations=4, executor="serial", fast=FastSettings(exact=0)), None, watcher
    )
    keeper, describer = watcher.run.keeper, Describer(watcher)
    keeper.checkpoint = keeper.checkpoint._replace(value_bound=24_000_000)
    watcher.enter("searching")
    monkeypatch.setattr(Clock, "elapsed", 10.0)
    describer.line()
    monkeypatch.setattr(Clock, "elapsed", 12.0)
    keeper.tasks_done += 50
    assert describer.line() == "  12.0 s  best 32  bound 24  gap 25.0%  iteration 4  25.0 tasks/s"
    watcher.run.executor.delay = "overdue tasks sent again: 1"
    assert describer.line().endswith("iteration 4  25.0 tasks/s  (overdue tasks sent again: 1)")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "missing.csv"], "missing.csv"),
        (["solve", "orders.json", "--time-limit", "-1"], "time_limit"),
        (["resume", "."], "not a run folder"),
    ],
)
def test_bad_input_exits_with_2_and_writes_nothing(arguments, message, shop_file, tmp_path):
    done = run(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert list(tmp_path.iterdir()) == [shop_file]


def test_a_failed_run_exits_with_3_and_prints_the_best_so_far(shop_file, tmp_path):
    broken = "import tsga.runtime.serial as s, tsga.cli.main as m; s.run_task = lambda *_: 1 / 0; m.main()"
    command = [
        sys.executable,
        "-c",
        broken,
        "solve",
        shop_file,
        "--config",
        QUICK,
        "--out",
        tmp_path,
        "--json",
    ]
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 3
    assert "ZeroDivisionError" in done.stderr
    assert json.loads(done.stdout)["makespan"] == record_of(tmp_path)["makespan"]


@pytest.mark.parametrize(
    ("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 130), (signal.SIGKILL, -9)]
)
def test_a_signalled_run_resumes_to_the_undisturbed_end(number, status, shop_file, tmp_path):
    folder, config = tmp_path / "run", tmp_path / "slower.toml"
    config.write_text(QUICK.read_text().replace("0.002", "0.2"))
    command = [*TSGA, "solve", shop_file, "--config", config, "--iterations", "1000000", "--out", folder]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            deadline = time.monotonic() + PATIENCE
            while not ((folder / "run.json").exists() and record_of(folder)["iterations"]):
                assert process.poll() is None and time.monotonic() < deadline
                time.sleep(0.02)
            with pytest.raises(tsga.InputError, match="another tsga process"):
                tsga.resume(folder)
            process.send_signal(number)
            summary, progress = process.communicate(timeout=PATIENCE)
        finally:
            process.kill()
    assert process.returncode == status
    assert "tasks/s" in progress
    if number != signal.SIGKILL:
        assert "(verified)" in summary
        assert f"tsga resume {folder}" in progress
        assert record_of(folder)["stop_reason"] == "interrupted"

    iterations = record_of(folder)["iterations"] + 4
    assert run("resume", folder, "--iterations", iterations).returncode == 0
    solve_quickly(tmp_path / "whole", config=config, iterations=iterations)
    assert essence(folder) == essence(tmp_path / "whole")
