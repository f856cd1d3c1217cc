import pytest

from tsga import InputError
from tsga.shop.bounds import completions_alone
from tsga.shop.generator import generate_plant
from tsga.shop.objectives import completions_of
from tsga.shop.replanning import carried_on
from tsga.shop.verifier import violations


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("jobs", "machines", "operations"), [(1, 1, 1), (3, 2, 12), (5, 60, 2), (200, 25, 5)]
)
def test_a_plant_of_any_size_can_be_planned(jobs, machines, operations):
    shop = generate_plant(jobs, machines, operations=operations)
    assert (len(shop.jobs), len(shop.plant.machines)) == (jobs, machines)
    assert violations(shop, carried_on(shop)) == []


def test_one_seed_gives_one_plant():
    assert generate_plant(20, seed=1) == generate_plant(20, seed=1) != generate_plant(20, seed=2)


@pytest.mark.parametrize("seed", range(3))
def test_most_promises_could_be_kept_alone_but_the_orders_compete(seed):
    shop = generate_plant(60, seed=seed)
    alone, together = completions_alone(shop), completions_of(shop, carried_on(shop))
    late_alone = sum(alone[job.name] > job.due for job in shop.jobs)
    assert late_alone < len(shop.jobs) / 4
    assert late_alone < sum(together[job.name] > job.due for job in shop.jobs)
    assert any(job.after for job in shop.jobs) and shop.plant.changeovers and shop.plant.downtime


def test_a_size_that_makes_no_sense_is_refused():
    with pytest.raises(InputError, match="jobs must be at least 1, not -4"):
        generate_plant(-4)
