"""A private local Ray, started from this process again and again."""

import os
import signal

import psutil
import pytest
import ray

import tsga
from tests.support.real_ray import (
    Watcher,
    assert_only_loopback,
    command_of,
    kill_all,
    processes_in,
    serial_essence,
    wait_until,
)
from tests.support.solving import essence, record_of, solve_quickly
from tsga.runtime import ray_calls
from tsga.runtime.executor import Task, Turn, local_cores
from tsga.runtime.ray_local import local_ray

ITERATIONS = 30
ACTOR = "ray::TrajectoryActor"


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    return serial_essence(tmp_path_factory.mktemp("serial") / "run", ITERATIONS)


@pytest.fixture(autouse=True)
def nothing_is_left(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # which marks the processes that this test starts
    yield
    assert not ray.is_initialized()
    assert [command_of(each) for each in processes_in(tmp_path)] == []


def solve_on_ray(folder, **arguments):
    solve_quickly(folder, executor="ray", iterations=ITERATIONS, **arguments)
    return essence(folder)


@pytest.mark.parametrize("workers", [1, 2])
def test_any_number_of_workers_gives_the_serial_schedule_and_log(workers, undisturbed, tmp_path, capfd):
    before = dict(os.environ), signal.getsignal(signal.SIGTERM), signal.getsignal(signal.SIGINT)
    assert solve_on_ray(tmp_path / "run", workers=workers) == undisturbed
    assert record_of(tmp_path / "run")["workers"] == min(workers, local_cores())
    assert (dict(os.environ), signal.getsignal(signal.SIGTERM), signal.getsignal(signal.SIGINT)) == before
    assert capfd.readouterr() == ("", "")


def test_actors_and_tasks_run_in_other_processes_on_loopback_with_no_api_server(tmp_path, monkeypatch):
    evaluate = ray_calls.evaluate_candidate

    def signed_evaluate(*arguments):
        (tmp_path / f"task-{os.getpid()}").write_text(str(ray.get_runtime_context().get_actor_id()))
        return evaluate(*arguments)

    def look_around(watcher):
        yield from watcher.more_tasks(60)  # more than two trajectories can do while the third has done none
        actors = ray._private.state.actors().values()
        assert [actor["ActorClassName"] for actor in actors] == ["TrajectoryActor"] * 3
        actor_pids = {actor["Pid"] for actor in actors}
        tasks = {int(file.name[5:]): file.read_text() for file in tmp_path.glob("task-*")}
        assert len(actor_pids) == 3 and tasks and set(tasks.values()) <= {"None", ""}
        assert os.getpid() not in actor_pids | set(tasks) and not actor_pids & set(tasks)
        assert ray.cluster_resources()["CPU"] == 1
        everything = processes_in(tmp_path)
        assert_only_loopback([psutil.Process(), *everything])
        scripts = [part for each in everything if "raylet" not in each.name() for part in each.cmdline()]
        assert not [part for part in scripts if part.endswith(("dashboard.py", "agent.py", "monitor.py"))]

    monkeypatch.setattr(ray_calls, "evaluate_candidate", signed_evaluate)
    watcher = Watcher(monkeypatch, look_around)
    solve_on_ray(tmp_path / "run", workers=1)
    assert watcher.finished


def test_killed_workers_and_actors_change_nothing(undisturbed, tmp_path, monkeypatch):
    def kill(watcher, victims, kind):
        """Again if need be, for a worker may die between two tasks."""
        del watcher.failures[:]
        while not any(isinstance(request, kind) for request in watcher.failures):
            kill_all(victims())
            yield from watcher.more_tasks(8)

    def everyone():
        return processes_in(tmp_path, "ray::")

    def actors():
        return processes_in(tmp_path, ACTOR)

    def havoc(watcher):
        yield from watcher.more_tasks(12)
        yield from kill(watcher, lambda: actors()[:1], Turn)
        yield from kill(watcher, actors, Turn)
        kill_all(everyone())
        yield from watcher.more_tasks(12)
        kill_all(processes_in(tmp_path, "tsga.runtime.ray_fork_server"))  # and with it all that it forked

    watcher = Watcher(monkeypatch, havoc)
    assert solve_on_ray(tmp_path / "run") == undisturbed
    assert watcher.finished


def test_a_task_whose_worker_dies_under_it_runs_again(undisturbed, tmp_path, monkeypatch):
    evaluate = ray_calls.evaluate_candidate

    def dying_evaluate(problem, task, code):
        candidate = ray.cloudpickle.loads(task).candidate
        mark = tmp_path / f"died-{candidate.trajectory}"
        if (candidate.iteration, candidate.number) == (5, 0) and not mark.exists():
            mark.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return evaluate(problem, task, code)

    monkeypatch.setattr(ray_calls, "evaluate_candidate", dying_evaluate)
    watcher = Watcher(monkeypatch, lambda _: iter(()))
    assert solve_on_ray(tmp_path / "run") == undisturbed
    assert sum(isinstance(request, Task) for request in watcher.failures) >= 3


def test_the_callers_own_ray_is_used_and_left_running(undisturbed, tmp_path):
    with local_ray(1):
        raylets = processes_in(tmp_path, "raylet/raylet")
        assert solve_on_ray(tmp_path / "run") == undisturbed
        assert record_of(tmp_path / "run")["cores"] == 1
        assert processes_in(tmp_path, "raylet/raylet") == raylets
        wait_until(lambda: not processes_in(tmp_path, ACTOR))
        assert ray.get(ray.remote(lambda: 6 * 7).remote()) == 42
        with pytest.raises(tsga.InputError, match="this process is connected to"):
            solve_on_ray(tmp_path / "other", address="127.0.0.1:1")
