import errno
import json
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import given, settings

import tsga
from tests.support.holding import save_always
from tests.support.shops import shops
from tests.support.solving import contents, essence, record_of, rows_of, solve_quickly
from tests.support.unruly_executor import UnrulyExecutor, interrupting_after
from tsga.driver import ending
from tsga.runs import checkpoint
from tsga.runs.saving import pace
from tsga.search.encoding import flatten, to_schedule, to_solution
from tsga.search.opening import opening_solutions
from tsga.search.settings import Settings

ITERATIONS = 8


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    solve_quickly(folder, iterations=ITERATIONS)
    return folder


@pytest.fixture
def copy(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "copy")


@pytest.fixture
def saving_always(monkeypatch):
    save_always(monkeypatch)


def interrupted(folder, tasks, **arguments):
    with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt) as raised:
        executor = UnrulyExecutor(before_wait=interrupting_after(tasks)).install(patch)
        solve_quickly(folder, iterations=ITERATIONS, **arguments)
    assert executor.closed
    return raised.value.result, executor


@pytest.mark.parametrize("tasks", [0, 3, 20])
def test_an_interrupted_run_logs_all_finished_work_and_resumes_to_the_same_end(finished, tmp_path, tasks):
    result, executor = interrupted(tmp_path, tasks)
    record, rows = record_of(tmp_path), rows_of(tmp_path, "evaluations")
    assert len(rows) == record["tasks"] == executor.tasks_done
    assert result.makespan == min([record["opening_makespan"], *(row["makespan"] for row in rows)])
    assert (tmp_path / "report.html").exists()

    tsga.resume(tmp_path)
    assert essence(tmp_path) == essence(finished)
    assert record_of(tmp_path)["elapsed"] > record["elapsed"]


def test_an_uncommitted_best_and_its_row_outlast_a_resume_that_does_not_redo_it(monkeypatch, tmp_path):
    result, _ = interrupted(tmp_path, 12, preset="paper", config=None, executor="serial", trajectories=3)
    record = record_of(tmp_path)
    assert record["iterations"] == 0
    assert result.makespan < record["opening_makespan"]
    UnrulyExecutor(before_wait=interrupting_after(0)).install(monkeypatch)
    with pytest.raises(KeyboardInterrupt) as raised:
        tsga.resume(tmp_path)
    assert raised.value.result.makespan == result.makespan
    assert [row["makespan"] for row in rows_of(tmp_path, "evaluations")] == [result.makespan]


@pytest.mark.parametrize("preset", ["fast", "paper"])
def test_extending_a_finished_run_equals_the_longer_run(preset, tmp_path):
    solve_quickly(tmp_path / "long", preset=preset, iterations=12)
    solve_quickly(tmp_path / "short", preset=preset, iterations=6)
    assert tsga.resume(tmp_path / "short", iterations=12).iterations == 12
    assert essence(tmp_path / "short") == essence(tmp_path / "long")


def test_a_finished_run_with_no_new_limit_gives_its_result_and_any_missing_report(finished, copy):
    (copy / "report.html").unlink()
    assert tsga.resume(copy).makespan == record_of(finished)["makespan"]
    assert record_of(copy) == record_of(finished)
    assert (copy / "report.html").exists()


def test_a_new_time_limit_counts_from_the_resume_and_replaces_the_iterations(copy):
    before = record_of(copy)
    with pytest.warns(RuntimeWarning, match="Nothing was searched"):
        assert tsga.resume(copy, time_limit=0.01).stop_reason == "time_limit"
    after = record_of(copy)
    assert after["settings"]["time_limit"] == pytest.approx(before["elapsed"] + 0.01)
    assert after["settings"]["iterations"] is None
    assert after["makespan"] == before["makespan"]


def test_fewer_iterations_than_are_done_is_refused(copy):
    with pytest.raises(tsga.InputError, match=f"has done {ITERATIONS}"):
        tsga.resume(copy, iterations=2)


def test_the_folder_resumes_from_its_state_after_every_single_write(monkeypatch, saving_always, tmp_path):
    """A copy made after each rename is what kill -9 would leave at that moment."""
    monkeypatch.setattr(ending, "write_reports_of", lambda *_, **__: None)
    folder, replace, states = tmp_path / "run", Path.replace, {}

    def replace_and_copy(path, target):
        replace(path, target)
        if folder.exists():
            kept = {name: data for name, data in contents(folder).items() if name.suffix == ".parquet"}
            saved = (folder / "checkpoint.npz").exists() and checkpoint.read_checkpoint(
                folder / "checkpoint.npz"
            )
            state = target.name, *sorted(kept.items()), saved and saved.iteration
            if state not in states:
                states[state] = shutil.copytree(folder, tmp_path / f"killed-{len(states)}")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", replace_and_copy)
        solve_quickly(folder, iterations=4)
    monkeypatch.setattr(pace, "LEAST_PAUSE_SECONDS", 60)
    assert len(list((folder / "evaluations").iterdir())) > 1
    assert len(states) > 4 * 3  # two logs and a checkpoint for each iteration
    for killed in states.values():
        tsga.resume(killed)
        assert essence(killed) == essence(folder)


@pytest.mark.parametrize("writes", [6, 40, 41, 42])
def test_a_full_disk_fails_the_run_and_damages_nothing(
    finished, monkeypatch, saving_always, tmp_path, writes
):
    room = iter(range(writes))

    def fsync(_):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(tsga.RunError, match="No space left on device"):
        patch.setattr(os, "fsync", fsync)
        solve_quickly(tmp_path, iterations=ITERATIONS)
    assert not list(tmp_path.rglob("*.tmp"))
    monkeypatch.setattr(pace, "LEAST_PAUSE_SECONDS", 60)
    tsga.resume(tmp_path)
    assert essence(tmp_path) == essence(finished)


def cut(data):
    return data[: len(data) // 2]


def flipped(data):
    middle = len(data) // 2
    return data[:middle] + bytes(byte ^ 0xFF for byte in data[middle : middle + 300]) + data[middle + 300 :]


def edited(**changes):
    return lambda data: json.dumps(json.loads(data) | changes).encode()


@pytest.mark.parametrize("limit", [None, 20])
@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("run.json", cut, "damaged"),
        ("run.json", lambda _: b"[]", "damaged"),
        ("run.json", None, "not a run folder"),
        ("run.json", edited(format_version=99), "newer tsga"),
        ("run.json", edited(elapsed="soon"), "elapsed"),
        ("run.json", edited(settings={"seed": -1}), "seed"),
        ("run.json", edited(input_hash="0"), "not the shop that was solved"),
        ("shop.json", cut, "shop.json"),
        ("shop.json", None, "shop.json"),
        ("checkpoint.npz", cut, "checkpoint.npz"),
        ("checkpoint.npz", flipped, "checkpoint.npz"),
        ("checkpoint.npz", lambda _: b"", "checkpoint.npz"),
        ("checkpoint.npz", None, "checkpoint.npz"),
        ("evaluations/part-00000.parquet", cut, "part-00000"),
        ("evaluations/part-00000.parquet", flipped, "part-00000"),
        ("steps/part-00000.parquet", None, "part-00000"),
    ],
)
def test_a_damaged_folder_is_refused_and_left_as_it_is(copy, name, damage, message, limit):
    if damage is None:
        (copy / name).unlink()
    else:
        (copy / name).write_bytes(damage((copy / name).read_bytes()))
    before = contents(copy)
    with pytest.raises(tsga.InputError, match=message):
        tsga.resume(copy, iterations=limit)
    assert contents(copy) == before


def test_after_a_change_of_the_search_a_run_goes_on_from_its_best_schedule(finished, copy, monkeypatch):
    monkeypatch.setattr(checkpoint, "SEARCH_VERSION", checkpoint.SEARCH_VERSION + 1)
    with pytest.warns(tsga.InputWarning, match="start afresh from the best schedule"):
        tsga.resume(copy, iterations=13)
    result = tsga.resume(copy, iterations=15)
    before, after = essence(finished), essence(copy)
    assert result.makespan <= before["makespan"]
    assert after["evaluations"][: before["tasks"]] == before["evaluations"]
    assert [row["iteration"] for row in after["steps"]] == [at for at in range(1, 16) for _ in range(3)]


@settings(max_examples=40)
@given(shops())
def test_a_schedule_converts_back_to_the_solution_that_it_came_from(shop):
    arrays = flatten(shop)
    schedule = to_schedule(shop, arrays, next(opening_solutions(arrays, Settings())))
    assert to_schedule(shop, arrays, to_solution(shop, arrays, schedule)) == schedule
