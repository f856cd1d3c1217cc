"""A private local Ray, started from this process again and again."""

import os
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import tsga
from tests.support.real_ray import (
    ENDLESS,
    ITERATIONS,
    Watcher,
    assert_only_loopback,
    assert_resumes_as_undisturbed,
    command_of,
    kill_all,
    processes_in,
    sabotage,
    stopped,
)
from tests.support.solving import QUICK, essence, record_of, solve_quickly
from tsga.driver import placement
from tsga.driver.keeper import Keeper
from tsga.runs.reader import open_run
from tsga.runtime import serial
from tsga.runtime.cores import local_cores
from tsga.runtime.executor import Task, Turn
from tsga.runtime.ray import lateness
from tsga.runtime.ray.executor import callers_ray

ACTOR = "ray::TrajectoryActor"


@pytest.fixture(autouse=True)
def nothing_is_left(scratch):
    yield
    assert not callers_ray()
    assert [command_of(each) for each in processes_in(scratch)] == []
    assert list(scratch.iterdir()) == []


def solve_on_ray(folder, **arguments):
    solve_quickly(folder, executor="ray", iterations=ITERATIONS, **arguments)
    return essence(folder)


def before_each_task(code, tmp_path, monkeypatch):
    """Have the workers run this line, which sees `candidate`, `here` and `os`."""
    program = f"""
        import os, pathlib
        from tsga.runtime import executor
        def run_task(problem, task, node, run=executor.run_task):
            candidate, here = task.candidate, pathlib.Path({str(tmp_path)!r})
            {code}
            return run(problem, task, node)
        executor.run_task = run_task"""
    monkeypatch.syspath_prepend(sabotage(tmp_path / "site", program))


def test_two_threads_with_one_and_two_workers_both_give_the_serial_result(undisturbed, tmp_path, capfd):
    before = dict(os.environ), signal.getsignal(signal.SIGTERM), signal.getsignal(signal.SIGINT)
    with ThreadPoolExecutor(2) as threads:
        runs = {count: threads.submit(solve_on_ray, tmp_path / str(count), workers=count) for count in (1, 2)}
    for workers, run in runs.items():
        assert run.result() == undisturbed
        assert record_of(tmp_path / str(workers))["workers"] == min(workers, local_cores())
    assert (dict(os.environ), signal.getsignal(signal.SIGTERM), signal.getsignal(signal.SIGINT)) == before
    assert capfd.readouterr() == ("", "")


def test_actors_and_tasks_run_in_other_processes_on_loopback_with_no_api_server(
    scratch, tmp_path, monkeypatch
):
    def look_around(watcher):
        yield from watcher.more_tasks(60)  # more than two trajectories can do while the third has done none
        actors = {each.pid for each in processes_in(scratch, ACTOR)}
        tasks = {int(file.name[5:]) for file in tmp_path.glob("task-*")}
        assert len(actors) == 3 and tasks
        assert os.getpid() not in actors | tasks and not actors & tasks
        (raylet,) = processes_in(scratch, "raylet/raylet")
        assert "CPU,1," in command_of(raylet)
        assert raylet.environ()["RAY_AUTH_MODE"] == "token" and len(raylet.environ()["RAY_AUTH_TOKEN"]) == 64
        assert raylet.environ()["RAY_ENABLE_AUTO_CONNECT"] == "0"
        assert_only_loopback(processes_in(scratch))
        assert not processes_in(scratch, "dashboard.py") and not list(scratch.rglob("dashboard.log"))

    before_each_task("(here / f'task-{os.getpid()}').touch()", tmp_path, monkeypatch)
    watcher = Watcher(monkeypatch, look_around)
    solve_on_ray(tmp_path / "run", workers=1)
    assert watcher.finished


def test_killed_workers_and_actors_change_nothing(undisturbed, scratch, tmp_path, monkeypatch):
    def kill(watcher, victims):
        del watcher.failures[:]
        while not any(isinstance(request, Turn) for request in watcher.failures):
            kill_all(victims())
            yield from watcher.more_tasks(8)

    def actors():
        return processes_in(scratch, ACTOR)

    def havoc(watcher):
        yield from watcher.more_tasks(12)
        yield from kill(watcher, lambda: actors()[:1])
        yield from kill(watcher, lambda: actors() + processes_in(scratch, "ray::IDLE"))

    watcher = Watcher(monkeypatch, havoc)
    assert solve_on_ray(tmp_path / "run") == undisturbed
    assert watcher.finished


def test_a_task_whose_worker_dies_under_it_runs_again(undisturbed, tmp_path, monkeypatch):
    die_once = (
        "if (candidate.iteration, candidate.number) == (5, 0) "
        "and not (mark := here / f'died-{candidate.trajectory}').exists(): "
        "mark.touch(); os.kill(os.getpid(), 9)"
    )
    before_each_task(die_once, tmp_path, monkeypatch)
    watcher = Watcher(monkeypatch, lambda _: iter(()))
    assert solve_on_ray(tmp_path / "run") == undisturbed
    assert sum(isinstance(request, Task) for request in watcher.failures) >= 3


@pytest.fixture
def by_default(tmp_path, monkeypatch):
    """Settings that leave Ray to the driver, which starts it at once."""
    monkeypatch.setattr(placement, "TRIAL_SECONDS", 0)
    (tmp_path / "ray.toml").write_text(QUICK.read_text().replace('"serial"', '"ray"'))
    return {"config": tmp_path / "ray.toml", "iterations": ENDLESS}


def test_a_run_that_ends_while_ray_starts_leaves_nothing(by_default, scratch, monkeypatch):
    def verdict(_):
        return "iterations" if processes_in(scratch, "gcs_server") else None

    monkeypatch.setattr(Keeper, "verdict", verdict)
    assert solve_quickly(None, **by_default).iterations > 0


@pytest.mark.skipif(local_cores() < 2, reason="an overdue task needs another core")
def test_the_search_moves_to_ray_and_goes_on_past_a_stopped_worker_and_actor(
    by_default, scratch, tmp_path, monkeypatch
):
    def script(watcher):
        yield from watcher.more_tasks(60)
        actors = processes_in(scratch, ACTOR)
        assert len(actors) == 3
        last_used = max(tmp_path.glob("task-*"), key=lambda file: file.stat().st_mtime_ns)
        (worker,) = [each for each in processes_in(scratch) if each.pid == int(last_used.name[5:])]
        with stopped([worker, actors[0]]):
            for remedy in ("overdue tasks sent again", "overdue actors replaced"):
                yield from watcher.until(lambda remedy=remedy: remedy in (watcher.executor.delay or ""))
            yield from watcher.more_tasks(150)  # more than can be done unless every trajectory goes on
        yield from watcher.more_tasks(30)  # while the worker gives its late answer

    monkeypatch.setattr(lateness, "SETTLING_SECONDS", 0)
    monkeypatch.setattr(lateness, "TURN_SECONDS", 3)
    monkeypatch.setattr(serial, "run_task", slowed(serial.run_task))
    before_each_task("(here / f'task-{os.getpid()}').touch()", tmp_path, monkeypatch)
    watcher, folder = Watcher(monkeypatch, script, then_interrupt=True), tmp_path / "run"
    with pytest.raises(KeyboardInterrupt):
        solve_quickly(folder, **by_default)
    assert watcher.finished
    assert open_run(folder).evaluations()["node"][0].as_py() == socket.gethostname()
    monkeypatch.undo()
    assert_resumes_as_undisturbed(folder, lambda end: tsga.resume(folder, iterations=end, executor="serial"))


def slowed(run_task):
    """So that the iterations made while Ray starts are few, and soon repeated."""
    return lambda *arguments: time.sleep(0.1) or run_task(*arguments)


def test_a_task_that_always_fails_ends_the_run_with_its_cause(tmp_path, monkeypatch):
    before_each_task("1 / 0", tmp_path, monkeypatch)
    with pytest.raises(tsga.RunError, match="ZeroDivisionError: division by zero"):
        solve_on_ray(tmp_path / "run")
    assert record_of(tmp_path / "run")["stop_reason"] == "failed"
    assert (tmp_path / "run" / "schedule.csv").exists()


def test_trajectories_past_four_a_core_share_actors_and_survive_the_loss_of_one(
    scratch, tmp_path, monkeypatch
):
    def script(watcher):
        yield from watcher.until(lambda: len(processes_in(scratch, ACTOR)) == 4)
        yield from watcher.more_tasks(100)
        first, *others = processes_in(scratch, ACTOR)
        assert len(others) == 3
        first.kill()
        yield from watcher.until(lambda: watcher.failures)

    monkeypatch.setattr("tsga.runtime.ray.executor.local_cores", lambda: 1)
    solve_quickly(tmp_path / "serial", iterations=ITERATIONS, trajectories=10)
    watcher = Watcher(monkeypatch, script)
    assert solve_on_ray(tmp_path / "run", trajectories=10) == essence(tmp_path / "serial")
    assert watcher.finished


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("del ray._private.node.Node.start_api_server", "cannot keep Ray .* from calling out"),
        ("ray.__version__ = '2.51.2'", "has no token authentication"),
    ],
    ids=["no guard", "too old"],
)
def test_a_ray_that_cannot_be_kept_private_is_not_started(change, message, tmp_path, monkeypatch):
    program = f"import ray._private.node; {change}; ray.init = lambda *_, **__: 1 / 0"
    monkeypatch.syspath_prepend(sabotage(tmp_path / "site", program, "tsga.runtime.ray.child"))
    with pytest.raises(tsga.RunError, match=message):
        solve_on_ray(tmp_path / "run")
