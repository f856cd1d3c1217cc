from dataclasses import replace

import numpy as np
import pytest

from tsga.bench.mishaps import RUSH, rush_order
from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.annealing import Annealing
from tsga.kernels.plant.leanings import Leanings
from tsga.kernels.plant.plan import new_plan
from tsga.search.encoding import flatten, to_schedule
from tsga.search.evaluation import evaluate
from tsga.search.fast.plant.large.rushing import Rush
from tsga.search.fast.plant.opening import tuned_dispatches
from tsga.search.fast.plant.solutions import snapshot_of, solution_of
from tsga.search.fast.plant.styles import move_mix, style_of
from tsga.search.fast.plant.walking import search_prices
from tsga.search.presets import new_trajectory
from tsga.search.settings import FastSettings, Settings
from tsga.shop.bounds import completions_alone
from tsga.shop.generator.works import generate_plant
from tsga.shop.objectives import completions_of
from tsga.shop.replanning import replanned
from tsga.shop.situation import Situation
from tsga.shop.verifier import violations

SHOP = generate_plant(120, seed=1)


@pytest.fixture(scope="module")
def arrays():
    return flatten(SHOP)


@pytest.fixture(scope="module")
def dispatched(arrays):
    return next(tuned_dispatches(arrays, 0, np.random.default_rng(0)))


def values_after_rushes(arrays, start, heat):
    unit, prices = arrays.mean_time, search_prices(arrays, start.value)
    mix, leanings = move_mix(arrays.plant, style_of(arrays)), Leanings(unit, 0.1, 0.4, towards_due=0.75)
    annealing = Annealing(4 * 10**6, heat * unit, heat * unit, 0, NEVER, mix, leanings, False)
    rush, snapshot = (
        Rush(arrays.plant, arrays.soonest, prices, np.random.default_rng(1)),
        snapshot_of(arrays, start),
    )
    values = [start.value]
    for _ in range(6):
        snapshot = rush.best_from(snapshot, annealing, prices)
        values.append(solution_of(arrays, new_plan(arrays.plant, np.zeros(1, np.uint64)), snapshot).value)
    return values


def test_a_job_can_avoid_only_the_lateness_that_it_would_not_have_alone(arrays, dispatched):
    prices = search_prices(arrays, dispatched.value)
    rush = Rush(arrays.plant, arrays.soonest, prices, np.random.default_rng(0))
    alone = completions_alone(SHOP)
    unavoidable = sum(job.weight * max(0, alone[job.name] - job.due) for job in SHOP.jobs)
    avoidable = rush.avoidable_costs(snapshot_of(arrays, dispatched)).sum() / prices.lateness
    assert unavoidable > 0 and avoidable == pytest.approx(dispatched.value - float(unavoidable))


def test_only_jobs_that_could_be_less_late_are_drawn(arrays):
    costs = np.array([0.0, 5.0, 0.0, 1.0, 0.0])
    rush = Rush(arrays.plant, arrays.soonest, search_prices(arrays, 0), np.random.default_rng(0))
    assert all(set() < set(rush._drawn(costs)) <= {1, 3} for _ in range(10))


def test_rushes_gain_and_never_lose(arrays, dispatched):
    values = values_after_rushes(arrays, dispatched, heat=0.2)
    assert values == sorted(values, reverse=True) and values[-1] < 0.8 * values[0]


def test_a_round_that_ends_worse_is_taken_back(arrays, dispatched):
    assert set(values_after_rushes(arrays, dispatched, heat=1e4)) == {dispatched.value}


def test_a_replan_rushes_a_new_order_in_and_holds_what_is_frozen(arrays, dispatched):
    first = to_schedule(SHOP, arrays, dispatched)
    now = sorted(booking.start for booking in first.bookings)[len(first.bookings) // 10]
    under_way = replanned(replace(SHOP, situation=Situation(now)), first)
    shop = replanned(rush_order(under_way), first, freeze=int(arrays.mean_time))
    replan, settings = flatten(shop), Settings(fast=FastSettings(effort=0.2))
    trajectory = new_trajectory(replan, settings, 0, replan.carried_on)
    for _ in range(5):
        candidates = trajectory.propose([])
        trajectory.accept([evaluate(replan, settings, candidate) for candidate in candidates])

    before, after = (to_schedule(shop, replan, its) for its in (replan.carried_on, trajectory.elite))
    assert shop.situation.pinned and all(candidate.stint.rushes for candidate in candidates)
    assert not violations(shop, after)
    assert completions_of(shop, after)[RUSH] < completions_of(shop, before)[RUSH]
