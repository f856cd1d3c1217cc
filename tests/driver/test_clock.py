"""Compiling is simulated: the stopwatch runs while the clock is moved on."""

import time

import pytest

from tests.support.solving import record_of, solve_quickly
from tsga.driver import clock
from tsga.driver.clock import Clock
from tsga.kernels.caching import stopwatch
from tsga.search import evaluation, opening


class Time:
    skipped = 0.0

    def monotonic(self):
        return time.monotonic() + self.skipped


@pytest.fixture
def compile_for(monkeypatch):
    moved, watch = Time(), stopwatch.Stopwatch()
    monkeypatch.setattr(clock, "time", moved)
    monkeypatch.setattr(stopwatch, "time", moved)
    monkeypatch.setattr(clock, "COMPILING", watch)

    def compile_for(seconds):
        watch.start()
        watch.start()  # a kernel within a kernel
        watch.stop()
        moved.skipped += seconds
        time.sleep(0.2)  # the driver looks at its clock meanwhile
        watch.stop()

    return compile_for


def test_only_compiling_since_its_start_stops_a_clock(compile_for):
    compile_for(5000)
    running = Clock(head_start=1000)
    running.earlier, running.limit = 2000, 10_000
    compile_for(4000)
    running.excuse(500)
    assert (running.compile_seconds, running.left) == pytest.approx((4500, 7500), abs=100)


def test_a_compile_longer_than_the_limit_is_finished_and_then_the_run_searches(
    compile_for, monkeypatch, tmp_path
):
    monkeypatch.setattr(evaluation, "compile_kernels", lambda _: compile_for(7200))
    with pytest.warns(RuntimeWarning, match=r"Compiling took 72\d\d s.*not counted"):
        result = solve_quickly(tmp_path, time_limit=3600, iterations=2)
    assert (result.stop_reason, result.iterations) == ("iterations", 2)
    assert result.elapsed < 3600 < record_of(tmp_path)["compile_seconds"]


def test_even_a_run_with_no_time_left_finishes_a_compile(compile_for, monkeypatch):
    compiled, opening_solutions = [], opening.opening_solutions
    monkeypatch.setattr(
        opening, "opening_solutions", lambda *given: compile_for(60) or opening_solutions(*given)
    )
    monkeypatch.setattr(evaluation, "compile_kernels", lambda _: compiled.append(compile_for(60)))
    with pytest.warns(RuntimeWarning, match="Compiling took"), pytest.warns(match="Nothing was searched"):
        solve_quickly(None, time_limit=0.001)
    assert len(compiled) == 1
