import pytest

from tsga.search.encoding import flatten
from tsga.search.evaluation import evaluate
from tsga.search.opening import opening_solutions
from tsga.search.presets import new_trajectory
from tsga.search.settings import FastSettings, Settings
from tsga.shop.generator import generate


@pytest.mark.parametrize(("trajectories", "times_the_work"), [(64, 1), (128, 2), (1024, 16), (5000, 16)])
def test_tasks_lengthen_once_one_driver_could_not_feed_the_trajectories(trajectories, times_the_work):
    arrays = flatten(generate(15, 15, seed=1))
    usual = Settings(trajectories=2, fast=FastSettings(effort=0.01))
    candidate = new_trajectory(arrays, usual, 0, next(opening_solutions(arrays, usual))).propose([])[0]

    moves = evaluate(arrays, Settings(trajectories=trajectories, fast=usual.fast), candidate).work

    assert moves / evaluate(arrays, usual, candidate).work == pytest.approx(times_the_work, rel=0.2)
