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

    result = tsga.solve(shop, iterations=3, trajectories=2, executor="serial")

    assert result.lower_bound <= result.makespan == to_number(proved_optimum(shop))


def test_a_crowded_shop_comes_close_to_its_bound():
    shop = generate(80, 10, routes=3, operations=6, seed=1)

    free, held = (
        tsga.solve(shop, routes=routes, iterations=3, trajectories=2, executor="serial")
        for routes in ("free", "shortest")
    )

    assert free.makespan <= 1.015 * free.lower_bound
    assert free.makespan < held.lower_bound  # so no ordering of the shortest routes could match it
