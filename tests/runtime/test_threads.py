"""Tasks in threads of the driver, as in a run too short for Ray."""

import threading

import pytest
from ortools.sat.python import cp_model

import tsga
from tests.support.solving import QUICK, essence, open_shop, record_of
from tsga.driver import placement
from tsga.driver.background import THREAD_NAME
from tsga.runtime import serial, threads
from tsga.shop.generator import generate
from tsga.shop.generator.works import generate_plant

PATIENCE = 180


@pytest.fixture(autouse=True)
def on_three_cores_without_ray(monkeypatch):
    monkeypatch.setattr(threads, "local_cores", lambda: 3)
    monkeypatch.setattr(placement, "LEAST_SECONDS_ON_MANY_CORES", 1e6)


def solve_in_threads(shop, folder, settings=None, **arguments):
    config = folder.with_suffix(".toml")
    config.write_text(settings or QUICK.read_text().replace('"serial"', '"ray"'))
    tsga.solve(shop, out=folder, config=config, time_limit=3600, **arguments)
    assert record_of(folder)["executor"] == "threads"


@pytest.mark.parametrize("shop", [open_shop, lambda: generate_plant(40, seed=1)], ids=["shop", "plant"])
def test_threads_give_the_serial_result(shop, tmp_path):
    tsga.solve(shop(), out=tmp_path / "serial", config=QUICK, iterations=10)
    solve_in_threads(shop(), tmp_path / "threads", iterations=10)
    assert essence(tmp_path / "threads") == essence(tmp_path / "serial")


@pytest.mark.parametrize(("workers", "expected"), [(None, 3), (2, 2)])
def test_every_core_is_used_unless_workers_says_fewer(workers, expected, monkeypatch, tmp_path):
    together, seen, run_task = threading.Barrier(expected), set(), serial.run_task

    def run_side_by_side(*arguments):
        seen.add(threading.get_ident())
        together.wait(PATIENCE)
        return run_task(*arguments)

    monkeypatch.setattr(serial, "run_task", run_side_by_side)
    solve_in_threads(open_shop(), tmp_path / "run", iterations=1, workers=workers)  # six tasks
    assert len(seen) == record_of(tmp_path / "run")["workers"] == expected


def test_a_proof_is_called_off_when_the_run_ends(monkeypatch, tmp_path):
    solving, wait, solve = threading.Event(), threads.ThreadExecutor.wait, cp_model.CpSolver.solve

    def noted(solver, model):
        solving.set()
        return solve(solver, model)

    def interrupted_once_solving(executor, timeout):
        if solving.is_set():
            raise KeyboardInterrupt
        return wait(executor, timeout)

    monkeypatch.setattr("tsga.search.exact.sizing.MOST_STEPS_AT_ONCE", 1000)
    monkeypatch.setattr("tsga.search.exact.policy.FIRST_EFFORT", 1e6)
    monkeypatch.setattr("tsga.search.exact.policy.GREATEST_EFFORT", 1e6)
    monkeypatch.setattr(cp_model.CpSolver, "solve", noted)
    monkeypatch.setattr(threads.ThreadExecutor, "wait", interrupted_once_solving)
    with pytest.raises(KeyboardInterrupt):
        solve_in_threads(generate(20, 20, seed=1), tmp_path / "run", "fast.effort = 0.002")
    for thread in threading.enumerate():
        if thread.name.startswith(THREAD_NAME):
            thread.join(PATIENCE)
            assert not thread.is_alive()
