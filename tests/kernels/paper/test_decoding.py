import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tests.support.plain_scheduling import assert_feasible, plain_decode, random_chromosome, random_routes
from tests.support.shops import shops
from tsga.kernels.paper.decoding import decode, new_decoder
from tsga.search.encoding import flatten
from tsga.search.plain_encoding import as_solution
from tsga.shop.builder import ShopBuilder


@given(shops(), st.integers(0, 999))
def test_decoding_agrees_with_the_plain_version_and_is_feasible(shop, seed):
    arrays, stream = flatten(shop), np.random.default_rng(seed)
    routes = random_routes(arrays, stream)
    chromosome = random_chromosome(arrays, routes, stream)
    decoder = new_decoder(arrays, len(chromosome))

    makespan = decode(arrays, routes, chromosome, decoder)

    machines = [shop.machines[number] for number in arrays.option_machine[decoder.options]]
    placed = list(zip(machines, decoder.starts * arrays.step_ticks, strict=True))
    assert placed == plain_decode(shop, routes, chromosome)
    solution = as_solution(arrays, routes, decoder.options, decoder.starts)
    assert solution.makespan == makespan * arrays.step_ticks
    assert_feasible(shop, arrays, solution)


def test_a_later_gene_fills_an_earlier_gap():
    builder = ShopBuilder()
    builder.add_route("A", [("Saw", 3), ("Mill", 2)])
    builder.add_route("B", [("Mill", 3)])
    arrays = flatten(builder.build())
    decoder = new_decoder(arrays, 3)

    # The mill is idle for exactly the 3 units that B needs, while A is sawn.
    assert decode(arrays, np.zeros(2, np.int32), np.array([0, 0, 1], np.uint32), decoder) == 5
    assert decoder.starts.tolist() == [0, 3, 0]
