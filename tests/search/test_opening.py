from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given

from tests.support.plain_scheduling import assert_feasible
from tests.support.shops import shops
from tsga.kernels.dispatch.dispatching import Rule
from tsga.search.encoding import flatten
from tsga.search.fast.plain.cold_start import dispatched, is_packable, packed
from tsga.search.fast.plain.load_balance import even_out, on_fastest_machines
from tsga.search.opening import opening_solutions
from tsga.search.settings import FastSettings, Settings
from tsga.shop.bounds.quick import quick_bound
from tsga.shop.builder import ShopBuilder
from tsga.shop.generator import generate
from tsga.shop.ticks import TICKS_PER_UNIT


def shortest_routes(arrays):
    return on_fastest_machines(arrays, np.zeros_like(arrays.route_counts))


def gapless_shop(machines, steps, makespan, stream):
    """Cut each machine's time into steps, and chain them into jobs. So `makespan` is the optimum."""
    pieces = []
    for machine in range(machines):
        cuts = np.sort(stream.choice(makespan - 1, steps - 1, replace=False) + 1).tolist()
        pieces += [(start, end, f"M{machine}") for start, end in pairwise([0, *cuts, makespan])]
    jobs = []
    for start, end, machine in sorted(pieces):
        waiting = [job for job in jobs if job[-1][0] <= start and job[-1][1] != machine]
        if not waiting:
            jobs.append([])
        job = waiting[stream.integers(len(waiting))] if waiting else jobs[-1]
        job.append((end, machine, end - start))
    builder = ShopBuilder()
    for number, job in enumerate(jobs):
        builder.add_route(f"J{number}", [(machine, time) for _, machine, time in job])
    return builder.build()


@pytest.mark.parametrize("preset", ["fast", "paper"])
@given(shops())
def test_opening_solutions_are_feasible_and_ever_better(preset, shop):
    arrays = flatten(shop, quick_bound(shop))

    solutions = list(opening_solutions(arrays, Settings(preset, fast=FastSettings(effort=0.01))))

    for solution in solutions:
        assert_feasible(shop, arrays, solution)
    assert solutions
    assert all(earlier.makespan > later.makespan for earlier, later in pairwise(solutions))


def test_queues_longer_than_the_shortlist_lose_no_operation():
    shop = generate(2000, 3, operations=3, seed=1)
    arrays = flatten(shop, quick_bound(shop))

    *_, last = opening_solutions(arrays, Settings())

    assert_feasible(shop, arrays, last)
    # With hundreds of jobs waiting at each machine, the bottleneck need hardly ever be idle.
    assert last.makespan <= 1.001 * quick_bound(shop)


def test_backtracking_meets_a_bound_that_the_rule_misses():
    stream = np.random.default_rng(1)
    shop = gapless_shop(20, 200, 100_000, stream)
    arrays = flatten(shop, quick_bound(shop))
    loads = shortest_routes(arrays)
    assert is_packable(arrays, loads)
    assert dispatched(arrays, loads, Rule(), stream).makespan > 130_000 * TICKS_PER_UNIT

    *_, last = opening_solutions(arrays, Settings())

    assert_feasible(shop, arrays, last)
    assert last.makespan == 100_000 * TICKS_PER_UNIT


@given(shops())
def test_backtracking_that_fails_is_finished_by_the_rule(shop):
    arrays = flatten(shop, quick_bound(shop))
    assert_feasible(shop, arrays, packed(arrays, shortest_routes(arrays), Rule(), np.random.default_rng(0)))


def test_balancing_sends_just_enough_jobs_the_long_way():
    builder = ShopBuilder()
    for job in range(30):
        builder.add_route(f"J{job}", [("Fast", 1)], "short")
        builder.add_route(f"J{job}", [("Slow", 2)], "long")
    arrays = flatten(builder.build())
    loads = shortest_routes(arrays)

    even_out(arrays, loads, 0.0, 10**7, np.random.default_rng(0))

    assert loads.routes.sum() == 10  # which gives both machines 20 units
