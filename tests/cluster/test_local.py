"""Runs on a real Ray of several nodes, all on loopback."""

import json
import shutil
import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

import tsga
from tests.cluster.conftest import Cluster
from tests.support.real_ray import (
    ENDLESS,
    IMPATIENT,
    Watcher,
    assert_only_loopback,
    assert_resumes_as_undisturbed,
    ended,
    kill_all,
    processes_in,
    run,
    sabotage,
    started,
    stopped,
    wait_until,
)
from tests.support.solving import QUICK, open_shop, record_of, solve_quickly
from tsga.driver.clock import Clock
from tsga.formats.writing import write
from tsga.runs.reader import open_run
from tsga.runtime.executor import Task
from tsga.runtime.ray import lateness
from tsga.runtime.ray.executor import RayExecutor

SOLVE = ("solve", "shop.json", "--config", QUICK, "--executor", "ray", "--out", "run", "--quiet")


@pytest.fixture
def place(tmp_path):
    write(open_shop(), tmp_path / "shop.json")
    return tmp_path


def short(node_ids):
    return {node_id[:8] for node_id in node_ids}


def test_work_lands_on_every_node_and_survives_one_joining_and_one_lost(cluster, tmp_path, monkeypatch):
    def every_node_has_worked(watcher):
        nodes = short(cluster.raylets())
        return watcher.until(lambda: {name[-8:] for name in watcher.tasks_by_node} >= nodes)

    def script(watcher):
        first = set(cluster.raylets())
        yield from every_node_has_worked(watcher)
        yield from watcher.more_tasks(120)
        actors = processes_in(cluster.folder, "ray::TrajectoryActor")
        assert {actor.ppid() for actor in actors} == {raylet.pid for raylet in cluster.raylets().values()}
        assert_only_loopback(processes_in(cluster.folder))
        cluster.command("add", 1)
        yield from every_node_has_worked(watcher)
        yield from watcher.until(lambda: watcher.executor.cores == 3)
        cluster.lose(min(first))
        yield from watcher.until(lambda: watcher.executor.cores == 2 and watcher.failures)
        yield from watcher.more_tasks(150)  # more than can be done unless every trajectory has recovered

    watcher = Watcher(monkeypatch, script, then_interrupt=True)
    folder = tmp_path / "run"
    with pytest.raises(KeyboardInterrupt):
        solve_quickly(folder, executor="ray", iterations=ENDLESS)
    assert watcher.finished
    assert_resumes_as_undisturbed(folder, lambda end: tsga.resume(folder, iterations=end, executor="serial"))
    assert len(set(open_run(folder).evaluations()["node"].to_pylist()) - {socket.gethostname()}) == 3


def test_the_search_goes_on_without_a_silent_node_before_ray_has_noticed(tmp_path, monkeypatch, request):
    def script(watcher):
        yield from watcher.until(lambda: len(watcher.tasks_by_node) == 2)
        for raylet in cluster.raylets().values():  # each in turn, as Ray has a favourite for its requests
            yield from watcher.more_tasks(120)
            with stopped([raylet, *raylet.children(recursive=True)]):
                yield from watcher.until(lambda: "silent nodes: 1" in (watcher.executor.delay or ""))
                yield from watcher.more_tasks(300)  # more than can be done unless every trajectory has moved
                assert watcher.executor.cores == 2
            watcher.tasks_by_node.clear()
            yield from watcher.until(lambda: len(watcher.tasks_by_node) == 2)

    monkeypatch.setenv("RAY_health_check_failure_threshold", "1000")
    cluster = Cluster(tmp_path, 2)
    request.addfinalizer(cluster.stop)
    monkeypatch.delenv("RAY_AUTH_TOKEN", raising=False)
    for name, value in cluster.variables.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(lateness, "SETTLING_SECONDS", 0)
    monkeypatch.setattr(lateness, "TURN_SECONDS", 3)
    watcher, folder = Watcher(monkeypatch, script, then_interrupt=True), tmp_path / "run"
    with pytest.raises(KeyboardInterrupt):
        solve_quickly(folder, executor="ray", iterations=ENDLESS)
    assert watcher.finished
    assert_resumes_as_undisturbed(folder, lambda end: tsga.resume(folder, iterations=end, executor="serial"))


def test_workers_caps_the_tasks_in_flight_and_the_cores_set_the_trajectories(cluster, tmp_path, monkeypatch):
    (tmp_path / "one.toml").write_text("[fast]\neffort = 0.002\nneighbours = 1\nexact = 0")
    sent, submit = [], RayExecutor.submit

    def counting_submit(executor, request):
        if isinstance(request, Task):
            sent.append(request)
            assert len(sent) - watcher.tasks_by_node.total() == 1
        submit(executor, request)

    watcher = Watcher(monkeypatch, lambda _: iter(()))
    monkeypatch.setattr(RayExecutor, "submit", counting_submit)
    solve_quickly(tmp_path / "run", config=tmp_path / "one.toml", iterations=5, workers=1)
    record = record_of(tmp_path / "run")
    # Two candidates in flight for each of two cores, and one candidate a trajectory.
    assert (record["cores"], record["workers"], record["settings"]["trajectories"]) == (2, 1, 4)
    assert len(sent) == 20
    assert processes_in(cluster.folder, "gcs_server")


@pytest.mark.parametrize(
    "variables",
    [
        {"RAY_AUTH_TOKEN": "wrong"},
        {"RAY_AUTH_TOKEN_PATH": None, "RAY_AUTH_MODE": "disabled"},
        {"RAY_AUTH_TOKEN_PATH": None},
        {"RAY_AUTH_TOKEN_PATH": "missing"},
    ],
)
def test_a_wrong_or_missing_token_is_explained(variables, cluster, place):
    done = run(place, *SOLVE, "--json", HOME=place, **variables)
    assert done.returncode == 3
    assert "token is missing or wrong" in done.stderr and "RAY_AUTH_TOKEN_PATH" in done.stderr
    assert len(done.stderr.splitlines()) == 2  # the error and how to resume, with no log of Ray's
    assert not done.stdout or json.loads(done.stdout)["stop_reason"] == "failed"
    assert not (place / ".ray").exists()


def test_a_closed_port_is_explained():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(tsga.RunError, match=f"Cannot reach a Ray cluster at {address}.*--address local"):
            solve_quickly(None, executor="ray", address=address)


def test_a_web_server_in_place_of_ray_is_explained(cluster):
    with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as dashboard:
        threading.Thread(target=dashboard.handle_request, daemon=True).start()
        with pytest.raises(tsga.RunError, match=r"(?s)Cannot join.*usually 6379"):
            solve_quickly(None, executor="ray", address=f"127.0.0.1:{dashboard.server_port}")


@pytest.mark.parametrize("address", ["ray://127.0.0.1:10001", "head", "127.0.0.1:port", "127.0.0.1:70000"])
def test_a_malformed_address_is_bad_input(address):
    with pytest.raises(tsga.InputError, match="HOST:PORT"):
        solve_quickly(None, executor="ray", address=address)


@pytest.mark.parametrize(
    ("file", "addition", "late", "message"),
    [
        ("search/peers.py", "FAST_LAG = 2", True, r"has tsga \S+ with search code \w+, but this machine"),
        ("__init__.py", "raise ModuleNotFoundError('tsga')", False, "has no working tsga"),
    ],
    ids=["different and late", "missing"],
)
def test_a_node_with_another_tsga_is_named(file, addition, late, message, cluster, tmp_path, monkeypatch):
    package = shutil.copytree(Path(tsga.__file__).parent, tmp_path / "other" / "tsga")
    with (package / file).open("a") as source:
        source.write(f"\n{addition}\n")
    good = set(cluster.raylets())

    def script(watcher):
        if late:
            yield from watcher.more_tasks(10)
            cluster.command("add", 1, PYTHONPATH=package.parent)

    if not late:
        cluster.command("add", 1, PYTHONPATH=package.parent)
    Watcher(monkeypatch, script)
    try:
        with pytest.raises(tsga.RunError, match=message) as failure:
            solve_quickly(tmp_path / "run", executor="ray", iterations=ENDLESS)
    finally:
        (bad,) = set(cluster.raylets()) - good
        cluster.lose(bad)
    assert bad[:8] in str(failure.value) and "Install the same tsga" in str(failure.value)
    assert bad[:8] not in "".join(open_run(tmp_path / "run").evaluations()["node"].to_pylist())


def test_a_lost_head_fails_the_run_and_stop_spares_other_clusters(own_cluster, cluster, place):
    folder, others = place / "run", processes_in(cluster.folder, "raylet/raylet")
    assert "running already" in own_cluster.command("start", status=2).stderr
    with started(
        place, *SOLVE, "--iterations", ENDLESS, program=IMPATIENT, **own_cluster.variables
    ) as driver:
        wait_until(lambda: (folder / "run.json").exists() and record_of(folder)["iterations"] >= 3)
        kill_all(processes_in(own_cluster.folder, "gcs/gcs_server"))
        done = ended(driver)
    assert done.returncode == 3 and "head stopped answering" in done.stderr
    own_cluster.stop()
    assert not (own_cluster.folder / "state").exists()
    assert processes_in(cluster.folder, "raylet/raylet") == others
    assert_resumes_as_undisturbed(folder, lambda end: tsga.resume(folder, iterations=end, executor="serial"))


SLOW_COMPILER = """
    import pathlib, time
    from tsga.kernels.caching.stopwatch import COMPILING
    from tsga.search import evaluation
    def compile_kernels(preset, load=evaluation.compile_kernels, cached=pathlib.Path("cached")):
        if not cached.exists():
            COMPILING.start()
            time.sleep(3)
            COMPILING.stop()
            cached.touch()
        load(preset)
    evaluation.compile_kernels = compile_kernels"""


@pytest.mark.parametrize("own_cluster", [0], indirect=True)
def test_a_cluster_without_cores_is_asked_for_some_and_a_fresh_node_finishes_compiling(
    own_cluster, tmp_path, monkeypatch
):
    for name, value in own_cluster.variables.items():
        monkeypatch.setenv(name, value)
    monkeypatch.delenv("RAY_AUTH_TOKEN", raising=False)
    with pytest.raises(tsga.RunError, match="has no cores, and added none when asked"):
        solve_quickly(None, executor="ray", time_limit=1)

    def autoscale(watcher):
        yield from watcher.until(lambda: watcher.executor.delay == "waiting for the cluster to add cores")
        yield from watcher.until(lambda: "{'CPU': 1.0}: 3+" in ray_status())
        own_cluster.command("add", 1, PYTHONPATH=sabotage(tmp_path / "site", SLOW_COMPILER))

    def ray_status():
        program = "from ray.scripts.scripts import main; main()"
        return run(tmp_path, "status", program=("-c", program), RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER=0).stdout

    excused = []
    monkeypatch.setattr(Clock, "excuse", lambda _, seconds: excused.append(seconds))
    watcher = Watcher(monkeypatch, autoscale)
    result = solve_quickly(None, executor="ray", iterations=2, workers=3)
    assert watcher.finished and result.iterations == 2
    assert (own_cluster.folder / "cached").exists() and excused[0] >= 3
