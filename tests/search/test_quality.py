"""How good the schedules are, at fixed seeds and iteration counts."""

import pytest

import tsga
from tests.support.oracle import proved_optimum
from tsga.shop.generator import generate
from tsga.shop.ticks import to_number


@pytest.mark.parametrize("options", [1, 2])
@pytest.mark.parametrize("jobs", [5, 6, 7, 8])
def test_small_shops_reach_their_proved_optimum(jobs, options):
    shop = generate(jobs, 5, routes=3, operations=4, options=options, seed=jobs)

    result = tsga.solve(shop, iterations=20, trajectories=2, executor="serial")

    assert result.lower_bound <= result.makespan == to_number(proved_optimum(shop))


@pytest.mark.parametrize("seed", range(3))
def test_an_optimum_far_from_the_best_balanced_routes_is_found(seed):
    # The shortest routes are also the best balanced and give 203. Only two changes at once give 201.
    shop = generate(5, 5, routes=2, operations=4, options=2, seed=104)

    result = tsga.solve(shop, iterations=20, trajectories=2, seed=seed, executor="serial")

    assert result.makespan == to_number(proved_optimum(shop)) == 201


def test_a_crowded_shop_comes_close_to_its_bound():
    shop = generate(80, 10, routes=3, operations=6, seed=1)

    free, held = (
        tsga.solve(shop, routes=routes, iterations=3, trajectories=2, executor="serial")
        for routes in ("free", "shortest")
    )

    assert free.makespan <= 1.015 * free.lower_bound
    assert free.makespan < held.lower_bound  # so no ordering of the shortest routes could match it
