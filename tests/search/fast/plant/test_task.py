import pytest

from tests.support.disturbances import disturbed_plant
from tests.support.plants import random_plant
from tsga.search.encoding import flatten, to_schedule, to_solution
from tsga.search.evaluation import evaluate
from tsga.search.messages import Candidate
from tsga.search.opening import opening_solutions
from tsga.search.settings import FastSettings, Settings
from tsga.shop.objectives import score_of
from tsga.shop.verifier import violations


@pytest.mark.parametrize("make", [random_plant, disturbed_plant])
@pytest.mark.parametrize("seed", range(60))
def test_every_solution_verifies_and_knows_its_score(make, seed):
    shop = make(seed, jobs=2 + seed % 9, steps=1 + seed % 6)
    arrays, settings = flatten(shop), Settings(seed=seed, fast=FastSettings(effort=0.02))
    solutions = list(opening_solutions(arrays, settings))
    for number, move in enumerate(["restart", "descent", "mutation", "relinking"]):
        parents = (solutions[0], solutions[-1])[-1 - (move == "relinking") :]
        candidate = Candidate(0, 1, number, move, solutions[-1].routes, parents)
        solutions.append(evaluate(arrays, settings, candidate).solution)
    for solution in solutions:
        schedule = to_schedule(shop, arrays, solution)
        assert violations(shop, schedule) == []
        assert score_of(shop, schedule) == solution.score
        assert to_schedule(shop, arrays, to_solution(shop, arrays, schedule)).routes == schedule.routes
