import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tests.support.plain_scheduling import assert_feasible, random_chromosome, random_routes
from tests.support.shops import shops
from tsga.kernels.paper.decoding import decode, new_decoder
from tsga.kernels.paper.genetic import cross, mutate, split_jobs
from tsga.search.encoding import flatten
from tsga.search.plain_encoding import as_solution
from tsga.search.streams import kernel_state


def genes(text):
    return np.array(text.split(), np.uint32)


def plain_cross(keeper, filler, kept_jobs):
    others = (job for job in filler if not kept_jobs[job])
    return [job if kept_jobs[job] else next(others) for job in keeper]


def test_the_papers_worked_crossover():
    p1, p2 = genes("1 2 4 3 1 4 3 1 4 3 2 2"), genes("2 3 1 4 4 2 1 1 3 2 3 4")
    q1 = np.arange(5) == 3

    assert cross(p1, p2, q1).tolist() == genes("2 1 4 3 4 2 3 1 1 3 2 4").tolist()
    assert cross(p2, p1, q1).tolist() == genes("1 3 2 4 1 4 1 4 3 2 3 2").tolist()


def test_neither_set_of_jobs_is_empty():
    random = kernel_state(np.random.default_rng(0))
    assert {tuple(split_jobs(random, 2)) for _ in range(50)} == {(True, False), (False, True)}


def test_mutation_swaps_any_two_separate_segments_of_a_fifth():
    def swapped(left, right):
        order = list(range(10))
        order[left : left + 2], order[right : right + 2] = order[right : right + 2], order[left : left + 2]
        return tuple(order)

    random = kernel_state(np.random.default_rng(0))
    mutants = {tuple(mutate(random, np.arange(10, dtype=np.uint32), 0.2)) for _ in range(1000)}

    assert mutants == {swapped(left, right) for left in range(7) for right in range(left + 2, 9)}


@given(shops(), st.integers(0, 999))
def test_children_and_mutants_are_feasible(shop, seed):
    arrays, stream = flatten(shop), np.random.default_rng(seed)
    routes, random = random_routes(arrays, stream), kernel_state(stream)
    mother, father = (random_chromosome(arrays, routes, stream) for _ in range(2))
    kept_jobs = split_jobs(random, len(routes))
    child = cross(mother, father, kept_jobs)
    assert child.tolist() == plain_cross(mother, father, kept_jobs)

    for chromosome in (child, mutate(random, child, 0.2)):
        decoder = new_decoder(arrays, len(chromosome))
        decode(arrays, routes, chromosome, decoder)
        assert_feasible(shop, arrays, as_solution(arrays, routes, decoder.options, decoder.starts))
