from dataclasses import replace
from itertools import pairwise

import pytest

from tests.support.disturbances import disturbed_plant
from tests.support.plants import random_plant, random_schedule
from tests.support.weekend import HOUR, booked, order, step, weekend_plant
from tsga.report.plan.days import Days, tasks_of
from tsga.report.plan.load import loads_of
from tsga.report.plan.plan import Plan
from tsga.shop.replanning import carried_on


def test_load_from_friday_to_monday():
    oven, saw = loads_of(Plan(weekend_plant(), booked(weekend_plant()))).groups
    in_hours = [[ticks / HOUR for ticks in days] for days in (*saw[2:], oven.open)]
    assert in_hours == [[8, 0, 0, 8], [7, 0, 0, 2], [1, 0, 0, 0], [16, 24, 24, 24]]


def test_a_plan_of_years_is_summed_by_the_week():
    shop = replace(weekend_plant(), jobs=(order("L", "Long", 1, 0, step("bake", "Oven", 24 * 500)),))
    loads = loads_of(Plan(shop, booked(shop, {"L": [(0, 24 * 500)]})))
    assert (loads.period, loads.groups[0].working[1]) == (7, 168 * HOUR)


@pytest.mark.parametrize("seed", range(40))
def test_a_group_sums_its_machines_and_is_never_overloaded(seed):
    shop = random_plant(seed, jobs=8)
    plan = Plan(shop, random_schedule(shop, seed))
    [pair] = (load for load in loads_of(plan).groups if load.group == "pair")
    members = [queue for queue in plan.queues if queue.machine in ("M1", "M2")]
    assert sum(pair.working) == sum(queue.busy for queue in members)
    assert sum(pair.changeovers) == sum(queue.changeovers for queue in members)
    assert all(work + change <= time for time, work, change in zip(*pair[2:], strict=True))
    for queue in members:
        tasks = [task for task in tasks_of(queue, Days(plan)) if task.work]
        assert all(before.end <= after.start for before, after in pairwise(tasks))


@pytest.mark.parametrize("seed", range(40))
def test_every_step_falls_on_its_days_whatever_the_history(seed):
    shop = disturbed_plant(seed, jobs=6)
    plan = Plan(shop, carried_on(shop))
    days = Days(plan)
    for queue in plan.queues:
        tasks = [task for task in tasks_of(queue, days) if not task.is_changeover]
        assert {task.step for task in tasks} == set(queue.steps)
        assert sum(task.work for task in tasks) == queue.busy
        for task in (task for task in tasks if task.work):
            assert days.midnight(task.day) <= task.start < task.end <= days.midnight(task.day + 1)
    assert sum(sum(load.working) for load in loads_of(plan).groups) == sum(q.busy for q in plan.queues)
