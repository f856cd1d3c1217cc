import signal
import sys
import threading
from dataclasses import replace
from fractions import Fraction
from itertools import count
from types import SimpleNamespace

import pytest
from ortools.sat.python import cp_model

from tests.support.oracle import proved_optimum
from tests.support.plants import UNIT, random_plant, random_schedule
from tests.support.shops import paper_shop
from tsga.exact import frame, solving
from tsga.exact.horizon import horizon_of
from tsga.exact.size import MOST_LITERALS, can_be_modelled
from tsga.exact.solving import Limits, Question, minimise
from tsga.shop.generator import generate
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.objectives import score_of
from tsga.shop.plant import Downtime, Plant
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.situation import Situation
from tsga.shop.verifier import violations


def job(name, *steps, **terms):
    operations = (Operation(machine, (Option(machine, hours * UNIT),)) for machine, hours in steps)
    return Job(name, (Route("R", tuple(operations)),), **terms)


def test_a_better_schedule_may_end_long_after_the_one_that_it_starts_from():
    # If Urgent goes first, Long misses the last hour before B closes, and ends at 1001 in place of 3.
    jobs = job("Long", ("A", 2), ("B", 1)), job("Urgent", ("A", 1), due=UNIT)
    shop = Shop(jobs, plant=Plant(downtime=(Downtime("B", 3 * UNIT, 1000 * UNIT),), objective="tardiness"))
    times = [("Long", "A", 0, 2), ("Long", "B", 2, 3), ("Urgent", "A", 2, 3)]
    start = Schedule(tuple(Booking(name, "R", at, at, a * UNIT, b * UNIT) for name, at, a, b in times))
    answer = minimise(shop, Question(start=start), Limits(), num_workers=1)
    assert violations(shop, start) == violations(shop, answer.schedule) == []
    assert (answer.proved, answer.bound, answer.schedule.makespan) == (True, 0, 1001 * UNIT)


@pytest.mark.parametrize("seed", range(5))
def test_a_horizon_that_is_far_too_short_still_gives_the_optimum(seed, monkeypatch):
    shop = random_plant(seed)
    optimum = proved_optimum(shop)
    monkeypatch.setattr(solving, "likely_end", lambda _: 0)
    answer = minimise(shop, Question(), Limits(), num_workers=1)
    assert violations(shop, answer.schedule) == []
    assert answer.bound == score_of(shop, answer.schedule).value == optimum


def test_nothing_beats_the_optimum():
    answer = minimise(paper_shop(), Question(at_most={"value": 32 * UNIT - 1}), Limits(), num_workers=1)
    assert (answer.schedule, answer.bound, answer.proved) == (None, None, True)


def test_it_finds_at_once_the_schedule_that_it_starts_from():
    shop = generate(12, 8, routes=2, options=2, seed=3)
    start = random_schedule(shop)
    first = {"num_workers": 1, "stop_after_first_solution": True, "cp_model_presolve": False}
    found = minimise(shop, Question(start=start), Limits(), **first).schedule
    assert set(found.bookings) == set(start.bookings)


def test_an_effort_gives_one_answer_and_only_the_clock_times_it_out():
    shop = generate(15, 10, routes=2, seed=1)
    first, second = (minimise(shop, Question(), Limits(60, effort=0.02), num_workers=1) for _ in range(2))
    assert first == second
    assert (first.proved, first.timed_out) == (False, False)
    assert minimise(shop, Question(), Limits(0.01, effort=100), num_workers=1).timed_out


def test_building_the_model_ends_at_the_deadline(monkeypatch):
    looks = count()  # each look at this clock takes a second
    monkeypatch.setattr(frame, "time", SimpleNamespace(monotonic=lambda: next(looks)))
    answer = minimise(generate(15, 10), Question(floor=7), Limits(deadline=20))
    assert (answer.schedule, answer.bound, answer.timed_out) == (None, 7, True)
    assert next(looks) == 22


@pytest.fixture
def parameters_given(monkeypatch):
    solve, given = cp_model.CpSolver.solve, []

    def noting(solver, model):
        given.append((solver.parameters.max_time_in_seconds, solver.parameters.num_workers))
        return solve(solver, model)

    monkeypatch.setattr(cp_model.CpSolver, "solve", noting)
    return given


def test_the_solver_gets_only_the_time_that_building_left(monkeypatch, parameters_given):
    for module in (frame, solving):
        monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: 40))
    minimise(paper_shop(), Question(), Limits(deadline=100), num_workers=1)
    assert parameters_given == [(60, 1)]


@pytest.mark.parametrize(
    ("platform", "asked", "given"), [("darwin", 8, 1), ("darwin", 0, 1), ("linux", 2, 2)]
)
def test_on_macos_the_solver_has_one_worker(monkeypatch, parameters_given, platform, asked, given):
    monkeypatch.setattr(sys, "platform", platform)
    minimise(Shop((job("Only", ("A", 1)),)), Question(), Limits(60), num_workers=asked)
    assert parameters_given == [(60, given)]


def test_numbers_too_large_for_the_solver_give_no_answer():
    jobs = job("Long", ("A", 10**11), due=0, weight=Fraction(10**6)), job("Odd", ("A", 1), due=1)
    answer = minimise(Shop(jobs, plant=Plant(objective="tardiness")), Question(), Limits())
    assert (answer.schedule, answer.bound, answer.proved) == (None, 0, False)


def test_ctrl_c_ends_the_solver(monkeypatch):
    solve, ended = cp_model.CpSolver.solve, threading.Event()

    def interrupted(solver, model):
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        solve(solver, model)
        ended.set()

    monkeypatch.setattr(cp_model.CpSolver, "solve", interrupted)
    with pytest.raises(KeyboardInterrupt):
        minimise(generate(20, 20, routes=2), Question(), Limits(), num_workers=1)  # or it would never end
    assert ended.is_set()


def test_a_cost_of_changes_counts_towards_the_size_of_the_models_numbers():
    shop = Shop((job("A", ("M", 1), due=0), job("B", ("M", 1), due=0)), plant=Plant(objective="tardiness"))
    earlier = random_schedule(shop).bookings

    def fits(change_cost):
        charged = replace(shop, situation=Situation(earlier=earlier, change_cost=change_cost))
        return can_be_modelled(charged, horizon_of(charged, 0), MOST_LITERALS)

    assert fits(30 * UNIT) and not fits(10**10 * UNIT + 1)
