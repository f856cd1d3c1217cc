from hypothesis import given, settings

from tests.support.oracle import proved_optimum
from tests.support.shops import shops
from tsga.bench.cpsat import solve
from tsga.shop.generator import generate
from tsga.shop.verifier import violations


@settings(max_examples=60)
@given(shops(max_jobs=4, max_steps=3))
def test_the_peers_model_has_the_same_optimum_as_the_plain_one(shop):
    schedule, bound, status = solve(shop, seconds=300, seed=1, workers=2)
    assert violations(shop, schedule) == []
    assert (schedule.makespan, bound, status) == (proved_optimum(shop), proved_optimum(shop), "optimal")


def test_with_no_time_there_is_no_schedule():
    schedule, _, status = solve(generate(10, 10, routes=2), seconds=0, seed=1, workers=2)
    assert (schedule, status) == (None, "none")
