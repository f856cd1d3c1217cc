from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.plain_scheduling import assert_feasible, random_solution
from tests.support.shops import shops
from tsga.search.encoding import flatten
from tsga.search.fast.plain.grafting import graft
from tsga.search.fast.plain.zones import graft_if_no_worse, search_zone
from tsga.shop.generator import generate


def search_zones(arrays, base, borders, effort, stream):
    return [search_zone(arrays, base, zone, effort, stream)[0] for zone in pairwise(borders)]


def grafted(arrays, base, found, borders):
    best = min(base, *found, key=lambda solution: solution.makespan)
    return graft_if_no_worse(arrays, best, graft(arrays, base, found, borders))


@settings(max_examples=200)
@given(shops(max_jobs=7), st.integers(0, 999))
def test_any_zones_give_feasible_schedules_that_are_no_longer(shop, seed):
    arrays, stream = flatten(shop), np.random.default_rng(seed)
    base = random_solution(arrays, stream)
    borders = [0, *sorted(stream.integers(len(base.options) + 1, size=2).tolist()), len(base.options)]

    found = search_zones(arrays, base, borders, 10**5, stream)
    child = grafted(arrays, base, found, borders)

    for solution in (*found, child):
        assert_feasible(shop, arrays, solution)
        assert solution.makespan <= base.makespan


@pytest.mark.parametrize("options", [1, 2])
def test_the_gains_of_zones_add_up(options):
    shop = generate(20, 20, routes=1, operations=40, options=options, seed=1)
    arrays, stream = flatten(shop), np.random.default_rng(0)
    base, borders = random_solution(arrays, stream), [0, 260, 530, 800]

    found = search_zones(arrays, base, borders, 10**7, stream)
    child = grafted(arrays, base, found, borders)

    assert base.makespan - child.makespan > 2 * max(base.makespan - each.makespan for each in found) > 0
