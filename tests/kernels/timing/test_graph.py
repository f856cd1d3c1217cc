import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tests.support.plain_scheduling import plain_starts, random_solution
from tests.support.shops import shops
from tsga.kernels.timing.graph import load, new_graph, new_snapshot
from tsga.search.encoding import flatten


@given(shops(), st.integers(0, 999))
def test_ends_and_tails_agree_with_the_plain_version(shop, seed):
    arrays = flatten(shop)
    solution = random_solution(arrays, np.random.default_rng(seed))
    graph, options = new_graph(arrays), solution.options

    makespan = load(arrays, graph, new_snapshot(arrays, solution.routes, options))

    operations, times = arrays.option_operation[options], arrays.option_time[options]
    assert makespan * arrays.step_ticks == solution.makespan
    assert graph.end[operations].tolist() == (solution.starts + times).tolist()
    # A tail is an end in the schedule run backwards.
    assert graph.tail[operations].tolist() == (plain_starts(arrays, options[::-1])[::-1] + times).tolist()
