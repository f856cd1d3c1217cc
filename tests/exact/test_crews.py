"""The model's operators and tools, against a model that shares nothing with it."""

from dataclasses import replace

import pytest

import tsga
from tests.support.plants import HOUR
from tests.support.staffed import staffed_plant
from tests.support.staffed_oracle import staffed_optimum
from tsga.exact.solving import Limits, Question, minimise
from tsga.search.exact.policy import ProofPolicy
from tsga.search.exact.sizing import is_small
from tsga.search.settings import Settings
from tsga.shop.objectives import score_of
from tsga.shop.plant import Downtime, Machine
from tsga.shop.situation import Progress, Situation
from tsga.shop.verifier import violations


def with_steps(shop, change):
    def changed(route):
        return route._replace(operations=tuple(map(change, route.operations)))

    return replace(
        shop, jobs=tuple(job._replace(routes=tuple(map(changed, job.routes))) for job in shop.jobs)
    )


def with_only_crews(seed):
    shop = staffed_plant(seed, even_changeovers=True, jobs=3, machines=2, steps=2)
    plant = replace(
        shop.plant,
        machines=tuple(machine._replace(calendars=(), batch=None) for machine in shop.plant.machines),
        operators=tuple(operator._replace(calendars=()) for operator in shop.plant.operators),
        shifts=(),
        downtime=(),
    )
    return with_steps(replace(shop, plant=plant), lambda step: step._replace(transfer=None, space=None))


@pytest.mark.parametrize("seed", range(12))
def test_it_proves_the_optimum_with_a_schedule_that_verifies(seed):
    shop = with_only_crews(seed)
    answer = minimise(shop, Question(), Limits(), num_workers=1)
    assert answer.proved and violations(shop, answer.schedule) == []
    score = score_of(shop, answer.schedule)
    assert score.value == answer.bound == staffed_optimum(shop, score.makespan // HOUR + 8)


@pytest.mark.parametrize("seed", range(2))
def test_a_run_on_such_a_plant_ends_with_a_proof(seed):
    shop = with_only_crews(seed)
    result = tsga.solve(shop, iterations=5, executor="serial")
    optimum = minimise(shop, Question(), Limits(), num_workers=1).bound
    assert (result.status, result.value) == ("optimal", shop.plant.timescale.number(optimum))


def test_a_plant_with_a_rule_that_the_model_lacks_gets_no_attempt():
    shop = with_only_crews(0)
    plant, step = shop.plant, next(shop.operations())
    lacking = [
        replace(shop, plant=replace(plant, downtime=(Downtime("Setter", 0, HOUR),))),
        replace(shop, plant=replace(plant, machines=(Machine(shop.machines[0], batch=2),))),
        replace(
            shop, situation=Situation(HOUR, (Progress(shop.jobs[0].name, None, step.name, None, 0, None),))
        ),
        with_steps(shop, lambda step: step._replace(transfer=1)),
    ]
    assert [is_small(each, Settings()) for each in (shop, *lacking)] == [True, False, False, False, False]


def test_a_small_plant_with_crews_gets_a_long_first_attempt():
    efforts = [
        ProofPolicy(steps, 2, 1, has_crews=crews).effort for steps in (150, 300) for crews in (False, True)
    ]
    assert efforts == pytest.approx([0.075, 1.2, 0.075, 0.075])
