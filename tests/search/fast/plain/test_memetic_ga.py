import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.plain_scheduling import assert_feasible, plain_starts, random_routes, random_solution
from tests.support.shops import shops
from tsga.search.encoding import flatten
from tsga.search.fast.plain.breeding import breed
from tsga.search.fast.plain.load_balance import on_fastest_machines
from tsga.search.fast.plain.memetic_ga import run_memetic_ga
from tsga.search.fast.scales import is_large
from tsga.search.messages import Candidate
from tsga.search.route_vectors import cross_routes
from tsga.shop.generator import generate


@settings(max_examples=300)
@given(shops(max_jobs=7), st.integers(0, 999))
def test_a_search_is_feasible_and_never_worse_than_its_start(shop, seed):
    arrays, stream = flatten(shop), np.random.default_rng(seed)
    start = random_solution(arrays, stream)

    found, _ = breed(arrays, start.routes, start.options, 10**6, stream)

    assert_feasible(shop, arrays, found)
    assert found.makespan <= start.makespan
    assert found.starts.tolist() == plain_starts(arrays, found.options).tolist()


@settings(max_examples=200)
@given(shops(max_jobs=7), st.integers(0, 999))
def test_a_warm_start_fits_the_wanted_routes_in(shop, seed):
    arrays, stream = flatten(shop), np.random.default_rng(seed)
    start, routes = random_solution(arrays, stream), random_routes(arrays, stream)

    found, moves = breed(arrays, start.routes, start.options, 1, stream, on_fastest_machines(arrays, routes))

    assert moves == 0
    assert found.routes.tolist() == routes.tolist()
    assert_feasible(shop, arrays, found)


@pytest.mark.parametrize("move", ["restart", "relinking", "descent"])
@given(shops(), st.integers(0, 999))
def test_every_kind_of_candidate_gives_a_feasible_solution(move, shop, seed):
    arrays, stream = flatten(shop), np.random.default_rng(seed)
    parents = random_solution(arrays, stream), random_solution(arrays, stream)
    candidate = Candidate(0, 1, 0, move, cross_routes(stream, parents[0].routes, parents[1].routes), parents)

    assert_feasible(shop, arrays, run_memetic_ga(arrays, candidate, 10**5, stream)[0])


@pytest.mark.parametrize(("routes", "options"), [(1, 1), (1, 3), (2, 2)])
def test_a_large_shop_is_improved_window_by_window(routes, options):
    shop = generate(200, 12, routes=routes, operations=25, options=options, seed=routes + options)
    arrays, stream = flatten(shop), np.random.default_rng(0)
    assert is_large(arrays)
    start = random_solution(arrays, stream)

    found, _ = breed(arrays, start.routes, start.options, 2 * 10**8, stream)

    assert_feasible(shop, arrays, found)
    assert found.makespan < 0.9 * start.makespan
