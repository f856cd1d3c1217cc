import math

import pytest

from tests.support.oracle import best_schedule
from tests.support.part_way import part_way
from tests.support.plants import random_plant
from tsga.search.exact.tie_breaks import least_wasteful
from tsga.shop.objectives import score_of
from tsga.shop.verifier import violations


@pytest.mark.parametrize("is_replanned", [False, True])
def test_a_schedule_of_the_least_cost_becomes_the_best_in_every_tie_break(is_replanned):
    improved = 0
    for seed in range(6, 9):
        shop = part_way(random_plant(seed), seed) if is_replanned else random_plant(seed)
        given = best_schedule(shop, ("cost",))
        found = least_wasteful(shop, given, 1.0, math.inf)
        assert violations(shop, found) == []
        assert score_of(shop, found) == score_of(shop, best_schedule(shop))
        improved += score_of(shop, found) < score_of(shop, given)
    assert improved
