"""The published method against the published example."""

import dataclasses
import math
from itertools import product

import numpy as np
import pytest

import tsga
from tests.support.oracle import proved_optimum
from tests.support.plain_scheduling import assert_feasible
from tests.support.shops import paper_shop
from tsga.search.encoding import flatten
from tsga.search.paper.ga import run_paper_ga
from tsga.search.route_vectors import draw_routes, mutate_routes, ranked_routes
from tsga.search.settings import PaperSettings
from tsga.shop.restrict import hold_routes
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.ticks import TICKS_PER_UNIT
from tsga.shop.verifier import violations

PUBLISHED_STARTS = {
    ("J1", "1"): [10, 15, 23],
    ("J2", "1"): [6, 10, 12, 15, 27],
    ("J3", "1"): [0, 7, 15],
    ("J4", "2"): [0, 19, 23, 31],
    ("J5", "1"): [7, 15, 19, 24, 28],
    ("J6", "2"): [0, 6, 14],
}
# The optimum of each route vector from 111111 to 213232, in counting order, as CP-SAT proves them.
OPTIMA = """
    36 35 36 34 38 38 35 34 34 37 37 37 32 37 35 40 35 39
    34 40 35 41 35 41 39 41 39 42 44 45 38 37 38 39 41 40
    36 36 37 39 38 39 39 39 36 42 40 42 32 34 35 38 34 36
    32 36 35 39 35 39 40 39 40 39 44 43 38 38 37 41 41 41
"""


def route_vectors():
    labels = product(*([route.name for route in job.routes] for job in paper_shop().jobs))
    return zip(labels, map(int, OPTIMA.split()), strict=True)


def test_the_published_schedule_is_feasible_and_ends_at_34():
    bookings = []
    for job in paper_shop().jobs:
        for route in job.routes:
            for step, start in zip(
                route.operations, PUBLISHED_STARTS.get((job.name, route.name), []), strict=False
            ):
                (machine, ticks), begins = step.options[0], start * TICKS_PER_UNIT
                bookings.append(Booking(job.name, route.name, step.name, machine, begins, begins + ticks))
    schedule = Schedule(tuple(bookings))

    assert violations(paper_shop(), schedule) == []
    assert schedule.makespan == 34 * TICKS_PER_UNIT


def test_the_table_of_optima_is_what_the_oracle_proves():
    for labels, optimum in route_vectors():
        assert proved_optimum(hold_routes(paper_shop(), ",".join(labels))) == optimum * TICKS_PER_UNIT


def test_the_ga_is_never_below_a_proved_optimum_and_mostly_on_it():
    shop, stream, reached = paper_shop(), np.random.default_rng(0), 0
    arrays = flatten(shop)
    for labels, optimum in route_vectors():
        ranked = ([route.name for route in ranked_routes(job)] for job in shop.jobs)
        routes = np.array([names.index(label) for names, label in zip(ranked, labels, strict=True)])
        solution, _, _ = run_paper_ga(arrays, PaperSettings(), routes, stream, math.inf)
        assert_feasible(shop, arrays, solution)
        assert solution.makespan >= optimum * TICKS_PER_UNIT
        reached += solution.makespan == optimum * TICKS_PER_UNIT
    assert reached >= 54


def test_the_best_chromosome_always_survives():
    arrays, routes = flatten(paper_shop()), np.zeros(6, np.int32)

    def best_after(generations):
        settings = dataclasses.replace(PaperSettings(), population=4, generations=generations)
        return run_paper_ga(arrays, settings, routes, np.random.default_rng(2), math.inf)[0].makespan

    makespans = [best_after(generations) for generations in range(60)]
    assert makespans == sorted(makespans, reverse=True)
    assert makespans[-1] < makespans[0]


@pytest.mark.parametrize("preset", ["fast", "paper"])
@pytest.mark.parametrize(("routes", "makespan"), [("free", 32), ("1,1,1,2,1,2", 34), ("shortest", 36)])
def test_the_example(preset, routes, makespan):
    result = tsga.solve(paper_shop(), preset=preset, routes=routes, iterations=10, executor="serial")
    assert result.makespan == makespan


def test_starts_lean_to_short_routes_by_one_over_k():
    drawn = draw_routes(np.random.default_rng(0), np.full(110_000, 3))
    assert np.bincount(drawn) == pytest.approx([60_000, 30_000, 20_000], rel=0.02)  # 1 : 1/2 : 1/3


def test_mutation_changes_its_share_of_genes_and_at_least_one():
    stream, routes = np.random.default_rng(0), np.zeros(10_000, np.int32)
    counts = np.resize([1, 3], len(routes))

    mutant = mutate_routes(stream, routes, counts, 0.35)

    assert not mutant[counts == 1].any()
    assert np.count_nonzero(mutant) == pytest.approx(0.35 * 5000, rel=0.05)
    assert np.count_nonzero(mutate_routes(stream, routes, counts, 0.0)) == 1
