import pytest

import tsga
from tests.support.solving import essence, open_shop, record_of, rows_of, solve_quickly
from tests.support.unruly_executor import UnrulyExecutor
from tsga.runtime import coordinator, serial
from tsga.runtime.executor import Problem, Task
from tsga.runtime.ledger import Finding, Position
from tsga.search import stopping
from tsga.search.encoding import flatten
from tsga.search.opening import opening_solutions
from tsga.search.peers import FAST_LAG
from tsga.search.settings import FastSettings, Settings

ITERATIONS = 10


@pytest.fixture(scope="module", params=["fast", "paper"])
def undisturbed(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    solve_quickly(folder, preset=request.param, iterations=ITERATIONS)
    return request.param, essence(folder)


def test_every_task_and_step_is_logged_once_in_order(undisturbed):
    preset, run = undisturbed
    candidates = len(run["evaluations"]) // (3 * ITERATIONS)
    assert candidates == 6 if preset == "paper" else candidates >= 1  # the paper's 4 mutants and 2 crossings
    places = [(iteration, trajectory) for iteration in range(1, ITERATIONS + 1) for trajectory in range(3)]
    assert [(row["iteration"], row["trajectory"]) for row in run["steps"]] == places
    assert [(row["iteration"], row["trajectory"], row["candidate"]) for row in run["evaluations"]] == [
        (*place, candidate) for place in places for candidate in range(candidates)
    ]


@pytest.mark.parametrize(("seed", "loss_rate"), [(1, 0.0), (2, 0.15), (3, 0.25)])
def test_order_of_completion_and_lost_replies_change_nothing(
    undisturbed, seed, loss_rate, monkeypatch, tmp_path
):
    preset, expected = undisturbed
    executor = UnrulyExecutor(seed, loss_rate).install(monkeypatch)
    solve_quickly(tmp_path, preset=preset, iterations=ITERATIONS)
    assert (executor.losses > 0) == (loss_rate > 0)
    assert essence(tmp_path) == expected


def test_trajectories_survive_the_death_of_all_their_hosts(undisturbed, monkeypatch, tmp_path):
    preset, expected = undisturbed
    killed = []

    def kill_all(executor):
        if executor.tasks_done > 11 * (len(killed) + 1):
            killed.append(len(executor.hosts))
            executor.hosts.clear()

    UnrulyExecutor(before_wait=kill_all).install(monkeypatch)
    solve_quickly(tmp_path, preset=preset, iterations=ITERATIONS)
    assert 3 in killed
    assert essence(tmp_path) == expected


def test_an_iteration_whose_tasks_have_ended_is_awaited_until_it_can_be_committed():
    arrays, settings = (
        flatten(open_shop()),
        Settings(trajectories=1, fast=FastSettings(neighbours=1, effort=0.01)),
    )
    opening, executor = next(opening_solutions(arrays, settings)), serial.SerialExecutor()
    executor.load(Problem(arrays, settings, opening, None))
    leader = coordinator.Coordinator(executor, settings, Position.starting_from(Finding.given(opening, 0)))
    for _ in ("proposal", "task"):
        leader.dispatch(60)
        leader.handle(*executor.wait(0), 0)
    assert leader.awaits_results and not leader.tasks_in_flight and leader.ledger.commit() is None
    leader.handle(*executor.wait(0), 0)
    assert leader.ledger.commit() and not leader.awaits_results


def test_work_past_a_stall_is_dropped(monkeypatch, tmp_path):
    monkeypatch.setattr(stopping, "STALL_ITERATIONS", 3)
    monkeypatch.setattr(stopping, "FAST_SECONDS", 3600.0)
    assert solve_quickly(tmp_path / "serial").stop_reason == "stall"

    def of_the_slow_trajectory(request):
        return (request.candidate if isinstance(request, Task) else request).trajectory == 0

    def held_back(request):
        return of_the_slow_trajectory(request) and not all(map(of_the_slow_trajectory, executor.pending))

    executor = UnrulyExecutor(stuck=held_back).install(monkeypatch)
    solve_quickly(tmp_path / "unruly")
    assert executor.tasks_done > record_of(tmp_path / "unruly")["tasks"]
    assert essence(tmp_path / "unruly") == essence(tmp_path / "serial")


def furthest_with_one_stuck_task(monkeypatch, folder):
    def stuck(request):
        return isinstance(request, Task) and request.candidate[:3] == (0, 1, 0)

    def stop_once_all_is_blocked(executor):
        if all(map(stuck, executor.pending)):
            raise KeyboardInterrupt

    UnrulyExecutor(before_wait=stop_once_all_is_blocked, stuck=stuck).install(monkeypatch)
    with pytest.raises(KeyboardInterrupt):
        solve_quickly(folder, iterations=100)
    assert record_of(folder)["iterations"] == 0
    return max(row["iteration"] for row in rows_of(folder, "steps"))


def test_a_stuck_trajectory_holds_up_the_others_only_when_they_need_its_elite(monkeypatch, tmp_path):
    # Of three trajectories each reads both others, and first does so for iteration FAST_LAG + 1.
    assert furthest_with_one_stuck_task(monkeypatch, tmp_path) == FAST_LAG


def test_the_lead_over_a_stuck_trajectory_is_bounded(monkeypatch, tmp_path):
    monkeypatch.setattr(coordinator, "peers_read", lambda *_: (0, []))
    assert furthest_with_one_stuck_task(monkeypatch, tmp_path) == coordinator.MAX_LEAD


def test_a_task_that_always_fails_ends_the_run_with_its_cause_and_keeps_the_best(monkeypatch, tmp_path):
    run_task = serial.run_task

    def failing(problem, task, node):
        if task.candidate[:3] == (1, 3, 0):
            raise MemoryError("no room for the population")
        return run_task(problem, task, node)

    with monkeypatch.context() as patch, pytest.raises(tsga.RunError) as raised:
        patch.setattr(serial, "run_task", failing)
        solve_quickly(tmp_path / "failed", iterations=5)
    assert "trajectory 1, iteration 3" in str(raised.value)
    assert "no room for the population" in str(raised.value)
    record = record_of(tmp_path / "failed")
    assert (record["stop_reason"], record["error"]) == ("failed", str(raised.value))
    assert record["makespan"] == raised.value.result.makespan
    assert (tmp_path / "failed" / "report.html").exists()

    tsga.resume(tmp_path / "failed")
    solve_quickly(tmp_path / "whole", iterations=5)
    assert essence(tmp_path / "failed") == essence(tmp_path / "whole")
    assert record_of(tmp_path / "failed")["error"] is None
