"""The last phase, and the bound that a task proves."""

import pytest

import tsga
from tests.support.solving import essence, record_of, rows_of, solve_quickly
from tests.support.unruly_executor import UnrulyExecutor, interrupting_after
from tsga.driver import ending
from tsga.runs.reader import open_run
from tsga.search import evaluation
from tsga.shop.schedule import Schedule
from tsga.shop.ticks import TICKS_PER_UNIT


@pytest.fixture
def polishings(monkeypatch):
    """The last phase lists the bookings backwards, which is feasible and easy to see. Holds its seconds."""
    seconds = []

    def backwards(shop, arrays, schedule, settings, seconds_left):
        seconds.append(seconds_left)
        return Schedule(schedule.bookings[::-1])

    monkeypatch.setattr(ending, "polished", backwards)
    return seconds


def first_job(result):
    return result.schedule["job"][0].as_py()


def test_the_polished_schedule_is_the_one_returned_and_written(polishings, tmp_path):
    result = solve_quickly(tmp_path, iterations=2, time_limit=3600)
    assert first_job(result) == open_run(tmp_path).schedule.bookings[0].job == "J10"
    assert len(polishings) == 1
    assert 0 < polishings[0] < 3600


def test_a_proved_schedule_still_loses_its_waste():
    builder = tsga.ShopBuilder()
    builder.add_route("long", [("oven", 100)])
    for job, ticks in [("slow", 9), ("middling", 5), ("quick", 1)]:
        builder.add_route(job, [("saw", ticks)])
    result = tsga.solve(builder.build(), executor="serial")
    assert (result.stop_reason, result.iterations) == ("optimal", 0)
    assert sorted(result.schedule["end"].to_pylist()) == [1, 6, 15, 100]  # the shortest first


def test_an_interrupted_run_is_not_polished_until_its_resume_ends(polishings, monkeypatch, tmp_path):
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt) as raised:
        UnrulyExecutor(before_wait=interrupting_after(8)).install(patch)
        solve_quickly(tmp_path / "broken", iterations=3)
    assert (first_job(raised.value.result), polishings) == ("J1", [])
    tsga.resume(tmp_path / "broken")
    solve_quickly(tmp_path / "whole", iterations=3)
    assert essence(tmp_path / "broken") == essence(tmp_path / "whole")


def test_ctrl_c_in_the_last_phase_keeps_the_schedule_from_before_it(monkeypatch, tmp_path):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt) as raised:
        patch.setattr(ending, "polished", interrupt)
        solve_quickly(tmp_path / "broken", iterations=2)
    assert record_of(tmp_path / "broken")["makespan"] == raised.value.result.makespan
    tsga.resume(tmp_path / "broken")
    solve_quickly(tmp_path / "whole", iterations=2)
    assert essence(tmp_path / "broken") == essence(tmp_path / "whole")


@pytest.mark.parametrize(
    "spoilt",
    [
        lambda bookings: bookings[1:],
        lambda bookings: tuple(each._replace(start=each.start + 1, end=each.end + 1) for each in bookings),
    ],
    ids=["infeasible", "longer"],
)
def test_a_polished_schedule_is_verified_like_any_other(spoilt, monkeypatch, tmp_path):
    monkeypatch.setattr(
        ending, "polished", lambda _, _arrays, schedule, *__: Schedule(spoilt(schedule.bookings))
    )
    with pytest.raises(tsga.RunError, match="failed verification") as raised:
        solve_quickly(tmp_path, iterations=1)
    assert open_run(tmp_path).schedule.makespan == raised.value.result.makespan * TICKS_PER_UNIT


def prove(monkeypatch, place, bound):
    evaluate = evaluation.evaluate

    def proving(arrays, settings, candidate, *rest):
        found = evaluate(arrays, settings, candidate, *rest)
        return found._replace(bound=bound * TICKS_PER_UNIT) if candidate[:3] == place else found

    monkeypatch.setattr(evaluation, "evaluate", proving)


def test_a_proved_bound_counts_from_its_commit_and_outlasts_a_resume(monkeypatch, tmp_path):
    before = solve_quickly(None, iterations=1).value_bound
    with monkeypatch.context() as patch:
        prove(patch, (1, 2, 0), before + 1)
        UnrulyExecutor().install(patch)
        solve_quickly(tmp_path, iterations=3)
    result = tsga.resume(tmp_path, iterations=4)
    assert result.value_bound == result.lower_bound == before + 1
    bounds = {(row["iteration"], row["value_bound"]) for row in rows_of(tmp_path, "evaluations")}
    assert bounds == {(1, before), (2, before + 1), (3, before + 1), (4, before + 1)}


def test_a_bound_that_meets_the_best_ends_the_run(monkeypatch, tmp_path):
    solve_quickly(tmp_path, iterations=2)
    prove(monkeypatch, (1, 2, 0), int(rows_of(tmp_path, "steps")[-1]["value"]))
    result = solve_quickly(None, iterations=50)
    assert (result.status, result.stop_reason, result.iterations) == ("optimal", "optimal", 2)
