"""Runs in which the exact solver has a part."""

from dataclasses import replace

import pytest

import tsga
from tests.support.oracle import proved_optimum
from tests.support.plants import random_plant
from tests.support.shops import paper_shop
from tests.support.solving import essence, open_shop, record_of, rows_of
from tests.support.unruly_executor import UnrulyExecutor, interrupting_after
from tsga.driver import ending
from tsga.result import source_of
from tsga.search.exact import attempt
from tsga.search.exact.attempt import Proof
from tsga.search.exact.sizing import shop_to_prove
from tsga.search.settings import FastSettings, Settings
from tsga.shop.generator import generate
from tsga.shop.objectives import score_of
from tsga.shop.situation import Situation
from tsga.shop.ticks import to_number


@pytest.fixture
def solve(tmp_path):
    def solve(shop, name="run", *, effort=0.002, exact=1.0, **arguments):
        config = tmp_path / "settings.toml"
        config.write_text(f"[fast]\neffort = {effort}\nexact = {exact}\n")
        defaults = {"executor": "serial", "trajectories": 2, "seed": 1, "iterations": 40}
        return tsga.solve(shop, out=name and tmp_path / name, config=config, **defaults | arguments)

    return solve


def attempts_of(folder):
    return [row for row in rows_of(folder, "evaluations") if row["move"] == "exact"]


def test_the_papers_example_ends_at_a_proof(solve):
    result = solve(paper_shop())
    assert (result.status, result.stop_reason, result.makespan, result.lower_bound) == (
        "optimal",
        "optimal",
        32,
        32,
    )
    assert [row["iteration"] for row in attempts_of(result.folder)] == [result.iterations] == [1]


def test_a_tiny_shops_proved_tie_breaks_spare_it_the_walks(solve, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(ending, "polished", lambda *_: pytest.fail("it walked"))
        proved = solve(paper_shop(), None)
    monkeypatch.setattr(ending, "is_tried_at_once", lambda *_: False)
    walked = solve(paper_shop(), None)
    proved_score, walked_score = (
        score_of(paper_shop(), source_of(each).schedule) for each in (proved, walked)
    )
    assert proved_score == walked_score


@pytest.mark.parametrize("seed", range(5))
def test_a_plant_ends_at_a_proof_under_each_objective(solve, seed):
    shop = random_plant(seed, jobs=5)
    result = solve(shop, None)
    assert result.status == "optimal"
    assert result.value == result.value_bound == shop.plant.timescale.number(proved_optimum(shop))


def test_a_better_schedule_goes_back_into_the_search(solve):
    shop = generate(6, 6, routes=2, seed=2)
    alone, helped = (solve(shop, str(exact), effort=1e-6, exact=exact, trajectories=1) for exact in (0, 1))
    assert helped.makespan == to_number(proved_optimum(shop)) < alone.makespan
    assert "exact" in [row["move"] for row in rows_of(helped.folder, "steps")]


def test_faults_and_a_resume_change_neither_schedule_nor_bound(solve, tmp_path, monkeypatch):
    calm = solve(open_shop(), "calm", exact=0.02)
    assert calm.status == "feasible"
    first, second, *_ = (row["iteration"] for row in attempts_of(calm.folder))
    assert first == 1 and second < 35
    UnrulyExecutor(1, loss_rate=0.1, before_wait=interrupting_after(4 * 36)).install(monkeypatch)
    with pytest.raises(KeyboardInterrupt):
        solve(open_shop(), "upset", exact=0.02)
    UnrulyExecutor(2, loss_rate=0.1).install(monkeypatch)
    upset = tsga.resume(tmp_path / "upset")
    assert essence(upset.folder) == essence(calm.folder)
    assert record_of(upset.folder)["value_bound"] == calm.value_bound


def test_only_small_shops_under_fast_go_to_the_exact_solver():
    assert shop_to_prove(paper_shop(), Settings())
    assert not shop_to_prove(paper_shop(), Settings("paper"))
    assert not shop_to_prove(paper_shop(), Settings(fast=FastSettings(exact=0)))
    assert not shop_to_prove(generate(60, 20), Settings())
    assert not shop_to_prove(random_plant(1, jobs=200), Settings())
    assert not shop_to_prove(replace(paper_shop(), situation=Situation(change_cost=1)), Settings())


def fast_or_slow(jobs):
    """With three in four on A, both machines end at 3/4 of the jobs. The fastest durations say only half."""
    builder = tsga.ShopBuilder()
    for job in range(jobs):
        builder.add_route(f"J{job}", [("A", 1)], "fast")
        builder.add_route(f"J{job}", [("B", 3)], "slow")
    return builder.build()


def test_attempts_get_no_credit_for_what_the_load_relaxation_shows():
    assert to_number(shop_to_prove(fast_or_slow(84), Settings()).bound) == 63


def test_a_tiny_shop_gets_the_load_relaxation_once_its_first_attempt_has_failed(solve, monkeypatch):
    monkeypatch.setattr(attempt, "attempt_proof", lambda _, schedule, bound, *__: Proof(schedule, bound))
    assert to_number(shop_to_prove(fast_or_slow(12), Settings()).bound) == 6
    assert solve(fast_or_slow(12), None, iterations=1).value_bound == 9
