"""The search alone, with the exact solver switched off, against that solver's optimum."""

import pytest

import tsga
from tests.support.oracle import proved_optimum
from tests.support.plants import random_plant
from tsga.shop.plant import OBJECTIVES


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("seed", range(4))
def test_a_small_plant_with_every_rule_reaches_its_optimum_and_no_bound_exceeds_it(seed, objective, tmp_path):
    shop = random_plant(seed, jobs=5, objective=objective)
    config = tmp_path / "settings.toml"
    config.write_text("[fast]\nexact = 0\n")
    result = tsga.solve(shop, config=config, executor="serial", trajectories=1, iterations=8, seed=seed)
    assert result.value_bound <= result.value == shop.plant.timescale.number(proved_optimum(shop))
