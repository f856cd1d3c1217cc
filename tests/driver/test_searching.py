import signal
import threading

import pytest

import tsga
from tests.support.solving import essence, record_of, rows_of, solve_quickly
from tests.support.unruly_executor import UnrulyExecutor
from tsga.driver import best, keeper
from tsga.driver.clock import Clock
from tsga.runs.saving.pace import Pace
from tsga.runs.saving.writer import RunWriter
from tsga.runtime import serial
from tsga.runtime.serial import SerialExecutor
from tsga.search import evaluation, opening
from tsga.search.settings import Settings, with_address
from tsga.shop.schedule import Schedule


def test_a_result_that_the_time_limit_cut_short_is_logged_but_steers_nothing(monkeypatch, tmp_path):
    run_task = serial.run_task

    def cut_short(problem, task, node):
        reply = run_task(problem, task, node)
        complete = task.candidate[:3] != (1, 2, 0)
        return reply._replace(evaluation=reply.evaluation._replace(complete=complete))

    monkeypatch.setattr(serial, "run_task", cut_short)
    result = solve_quickly(tmp_path, time_limit=3600)
    assert (result.stop_reason, result.iterations) == ("time_limit", 1)
    rows = rows_of(tmp_path, "evaluations")
    assert [(row["trajectory"], row["iteration"]) for row in rows if not row["complete"]] == [(1, 2)]
    assert (1, 2) not in [(row["trajectory"], row["iteration"]) for row in rows_of(tmp_path, "steps")]


def test_the_time_limit_stops_the_search_and_all_finished_work_counts(monkeypatch, tmp_path):
    def move_the_clock(executor):
        if executor.tasks_done >= 20:
            monkeypatch.setattr(Clock, "elapsed", 3600)

    executor = UnrulyExecutor(before_wait=move_the_clock).install(monkeypatch)
    result = solve_quickly(tmp_path, time_limit=3600)
    makespans = [row["makespan"] for row in rows_of(tmp_path, "evaluations")]
    assert result.stop_reason == "time_limit"
    assert len(makespans) == executor.tasks_done
    assert result.makespan == min(record_of(tmp_path)["opening_makespan"], *makespans)


def test_a_limit_too_short_for_ray_still_gives_a_schedule_without_waiting_for_it(tmp_path):
    with pytest.warns(RuntimeWarning, match=r"Nothing was searched: the time ran out.*reading [\d.]+ s"):
        result = solve_quickly(tmp_path, executor="ray", time_limit=0.001)
    record = record_of(tmp_path)
    assert (record["executor"], record["tasks"], result.stop_reason) == ("ray", 0, "time_limit")
    assert result.makespan == record["opening_makespan"]


@pytest.fixture
def saving_aside(monkeypatch):
    """As a large shop does, and whenever no save is under way."""
    monkeypatch.setattr(keeper, "is_large", lambda _: True)
    monkeypatch.setattr(Pace, "is_due", True)


def test_the_search_goes_on_during_a_slow_save_and_logs_all_of_it(saving_aside, monkeypatch, tmp_path):
    searched_on, waits, save = threading.Event(), [], RunWriter.save

    def slow_save(writer, checkpoint, schedule, record, tail):
        if record["search_started"] is not None:
            waits.append(searched_on.wait(300))
        save(writer, checkpoint, schedule, record, tail)

    solve_quickly(tmp_path / "undisturbed", iterations=10)
    monkeypatch.setattr(RunWriter, "save", slow_save)
    UnrulyExecutor(before_wait=lambda each: each.tasks_done > 30 and searched_on.set()).install(monkeypatch)
    solve_quickly(tmp_path / "run", iterations=10)
    assert waits and all(waits)
    assert essence(tmp_path / "run") == essence(tmp_path / "undisturbed")


def test_a_save_that_fails_beside_the_search_fails_the_run(saving_aside, monkeypatch, tmp_path):
    save = RunWriter.save

    def failing_save(writer, checkpoint, schedule, record, tail):
        if record["search_started"] is not None and tail is None:
            raise tsga.RunError("the disk is full")
        save(writer, checkpoint, schedule, record, tail)

    monkeypatch.setattr(RunWriter, "save", failing_save)
    with pytest.raises(tsga.RunError, match="the disk is full"):
        solve_quickly(tmp_path, iterations=10)
    assert len(rows_of(tmp_path, "evaluations")) == record_of(tmp_path)["tasks"]


def test_an_opening_schedule_that_meets_the_bound_ends_the_run():
    builder = tsga.ShopBuilder()
    builder.add_route("only", [("saw", 2), ("drill", 1.5)])
    result = tsga.solve(builder.build(), iterations=50, executor="serial")
    assert (result.makespan, result.status, result.stop_reason, result.iterations) == (
        3.5,
        "optimal",
        "optimal",
        0,
    )


def test_the_first_schedule_is_saved_while_the_executor_is_still_starting(monkeypatch, tmp_path):
    compiling = threading.Event()
    monkeypatch.setattr(evaluation, "compile_kernels", lambda _: compiling.set())

    def start(_, _seconds_left):
        assert compiling.wait(300)
        assert (tmp_path / "schedule.csv").exists()

    monkeypatch.setattr(SerialExecutor, "start", start)
    assert solve_quickly(tmp_path, iterations=1).iterations == 1


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_a_run_that_is_still_compiling(number, monkeypatch, tmp_path):
    released, before = threading.Event(), signal.getsignal(number)

    def compiling(*_):
        signal.pthread_kill(threading.main_thread().ident, number)
        released.wait(300)
        raise TimeoutError

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt) as raised:
        patch.setattr(opening, "opening_solutions", compiling)
        solve_quickly(tmp_path, iterations=2)
    released.set()
    assert raised.value.result is None
    assert signal.getsignal(number) == before
    assert tsga.resume(tmp_path).iterations == 2


def test_a_schedule_that_fails_verification_is_never_written(monkeypatch, tmp_path):
    to_schedule = best.to_schedule
    monkeypatch.setattr(best, "to_schedule", lambda *given: Schedule(to_schedule(*given).bookings[1:]))
    with pytest.raises(tsga.RunError, match="failed verification"):
        solve_quickly(tmp_path, iterations=2)
    assert not (tmp_path / "schedule.csv").exists()
    assert record_of(tmp_path)["stop_reason"] == "failed"


def test_the_default_trajectories_follow_the_cores_and_are_kept_by_a_resume(monkeypatch, tmp_path):
    config = tmp_path / "settings.toml"
    config.write_text("fast.effort = 0.002")
    executor = UnrulyExecutor()
    executor.cores = 9
    with monkeypatch.context() as patch:
        executor.install(patch)
        solve_quickly(tmp_path, config=config, iterations=1)
    assert record_of(tmp_path)["settings"]["trajectories"] == 9
    tsga.resume(tmp_path, iterations=2, executor="serial")
    assert len(rows_of(tmp_path, "steps")) == 2 * 9


@pytest.mark.parametrize(
    ("settings", "address"),
    [
        (Settings(), "127.0.0.1:6379"),
        (Settings(address="127.0.0.1:7000"), "127.0.0.1:7000"),
        (Settings(address="local"), None),
        (Settings(executor="serial"), None),
    ],
)
def test_ray_address_counts_unless_the_settings_say_otherwise(settings, address, monkeypatch):
    monkeypatch.setenv("RAY_ADDRESS", "127.0.0.1:6379")
    assert with_address(settings).address == address
