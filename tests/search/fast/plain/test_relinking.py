from itertools import permutations

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tests.support.plain_scheduling import assert_feasible, in_order, random_solution
from tests.support.shops import shops
from tsga.search.encoding import flatten
from tsga.search.fast.plain.relinking import relink
from tsga.search.route_vectors import cross_routes


def machine_orders(arrays, options):
    """Every pair of options on one machine, the earlier first."""
    return {
        (options[one], options[other])
        for one, other in permutations(range(len(options)), 2)
        if one < other and arrays.option_machine[options[one]] == arrays.option_machine[options[other]]
    }


@given(shops(), st.integers(0, 999))
def test_a_child_is_feasible_and_keeps_what_its_parents_agree_on(shop, seed):
    arrays, stream = flatten(shop), np.random.default_rng(seed)
    origin, guide = random_solution(arrays, stream), random_solution(arrays, stream)
    routes = cross_routes(stream, origin.routes, guide.routes)

    options = relink(arrays, routes, origin, guide, stream)

    assert_feasible(shop, arrays, in_order(arrays, routes, options))
    agreed = machine_orders(arrays, origin.options) & machine_orders(arrays, guide.options)
    assert agreed <= machine_orders(arrays, options)
