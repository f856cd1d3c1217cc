from dataclasses import replace

import pytest

from tests.support.plants import random_plant
from tests.support.staffed import staffed_plant
from tsga.search.encoding import flatten, to_schedule
from tsga.search.opening import opening_solutions
from tsga.search.promising import promising_schedules
from tsga.search.settings import FastSettings, Settings
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.objectives import completions_of
from tsga.shop.replanning import carried_on, replanned
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.verifier import violations


def on_the_saw(name, ticks, due=None):
    return Job(name, (Route("1", (Operation("10", (Option("Saw", ticks),)),)),), due=due)


@pytest.mark.parametrize(
    ("dues", "harmless"), [((12, 22), 2), ((10, 22), 12), ((5, 21), 22), ((99, None), 2)]
)
def test_the_order_goes_in_as_early_as_the_others_slack_allows(dues, harmless):
    jobs = (on_the_saw("A", 10, dues[0]), on_the_saw("B", 10, dues[1]), on_the_saw("New", 2))
    plan = Schedule((Booking("A", "1", "10", "Saw", 0, 10), Booking("B", "1", "10", "Saw", 10, 20)))
    shop = replanned(Shop(jobs), plan)
    gentle, first = (completions_of(shop, schedule) for schedule in promising_schedules(shop, "New"))
    assert (gentle["New"], first["New"]) == (harmless, 2)


@pytest.mark.parametrize("make", [random_plant, staffed_plant])
@pytest.mark.parametrize("seed", range(8))
def test_in_any_plant_the_harmless_date_harms_nobody_and_is_no_later_than_the_gaps_allow(make, seed):
    plant = make(seed, jobs=5)
    arrays = flatten(plant)
    *_, best = opening_solutions(arrays, Settings(fast=FastSettings(effort=0.1)))
    plan = to_schedule(plant, arrays, best)
    order = plant.jobs[seed % 5]._replace(name="New", due=None, after=())
    shop = replanned(replace(plant, jobs=(*plant.jobs, order)), plan)

    schedules, planned = promising_schedules(shop, "New"), completions_of(plant, plan)
    gentle, first, in_gaps = (completions_of(shop, its) for its in (*schedules, carried_on(shop)))
    assert [violations(shop, schedule) for schedule in schedules] == [[], []]
    assert first["New"] <= gentle["New"] <= in_gaps["New"]
    assert all(gentle[job.name] <= max(planned[job.name], job.due or 0) for job in plant.jobs)
