"""The search of a large plant, made to work on small ones that have every rule."""

import numpy as np
import pytest

from tests.support.disturbances import disturbed_plant
from tests.support.plants import random_plant
from tsga.kernels.plant.plan import new_plan, new_snapshot
from tsga.search.encoding import flatten, to_schedule
from tsga.search.evaluation import evaluate
from tsga.search.fast.plant.large import cooling
from tsga.search.fast.plant.large.drafts import routes_of
from tsga.search.fast.plant.large.trajectory import LargePlantTrajectory
from tsga.search.fast.plant.solutions import solution_of
from tsga.search.opening import opening_solutions
from tsga.search.settings import FastSettings, Settings
from tsga.shop.objectives import score_of
from tsga.shop.verifier import violations


@pytest.mark.parametrize("make", [random_plant, disturbed_plant])
@pytest.mark.parametrize("seed", range(40))
def test_every_solution_and_every_joined_draft_verifies_and_knows_its_score(make, seed, monkeypatch):
    monkeypatch.setattr(cooling, "LEAST_ZONE", 3)
    shop = make(seed, jobs=4 + seed % 20, steps=1 + seed % 6)
    arrays = flatten(shop)
    settings = Settings(seed=seed, fast=FastSettings(effort=0.002, neighbours=2 + seed % 5))
    trajectory = LargePlantTrajectory(arrays, settings, 0, next(opening_solutions(arrays, settings)))
    plan, solutions = new_plan(arrays.plant, np.zeros(1, np.uint64)), []
    for _ in range(7):
        evaluations = [evaluate(arrays, settings, candidate) for candidate in trajectory.propose([])]
        trajectory.accept(evaluations)
        routes = routes_of(arrays, trajectory.draft, trajectory.elite.routes)
        solutions.append(solution_of(arrays, plan, new_snapshot(arrays.plant, routes, trajectory.draft)))
        solutions += [evaluation.solution for evaluation in evaluations]

    assert all(solutions) or shop.situation.pinned
    for solution in filter(None, solutions):
        schedule = to_schedule(shop, arrays, solution)
        assert violations(shop, schedule) == []
        assert score_of(shop, schedule) == solution.score
