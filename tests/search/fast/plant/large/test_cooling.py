from dataclasses import replace
from itertools import groupby

import pytest

from tsga.search.encoding import flatten
from tsga.search.fast.plant.large.cooling import COLD, HOT, Cooling
from tsga.shop.generator.works import generate_plant


def stages_of(cooling, count):
    return [cooling.stage_at(iteration) for iteration in range(count)]


def sized(steps, earlier_steps=0, objective="tardiness"):
    shop = generate_plant(10)
    arrays = flatten(replace(shop, plant=replace(shop.plant, objective=objective)))
    return arrays._replace(schedule_size=steps, plant=arrays.plant._replace(earlier_steps=earlier_steps))


def runs_of(arrays, count):
    """Whether they rush, and for how many iterations."""
    stages = stages_of(Cooling.of(arrays, 2), count)
    return [(rushes, len(list(run))) for rushes, run in groupby(stage.rushes for stage in stages)]


def test_a_cycle_cools_evenly_and_the_next_is_longer_and_begins_from_the_elite():
    stages = stages_of(Cooling(2), 21)
    assert (stages[0].first_heat, stages[7].last_heat) == pytest.approx((HOT, COLD))
    assert [its.first_heat for its in stages[1:8]] == pytest.approx([its.last_heat for its in stages[:7]])
    assert [number for number, stage in enumerate(stages) if stage.from_elite] == [0, 8, 20]


def test_more_zones_have_shorter_cycles_that_widen_now_and_then_and_end_on_the_whole():
    assert [stage.zones for stage in stages_of(Cooling(6), 10)] == [6, 6, 6, 1, 6, 6, 6, 3, 6, 1]
    restarts = [[stage.from_elite for stage in stages_of(Cooling(zones), 9)] for zones in range(1, 7)]
    assert [its.index(True, 1) for its in restarts] == [8, 8, 5, 4, 4, 4]


def test_rushes_follow_each_cycle_unless_the_plant_is_huge_or_its_value_is_no_sum_of_times():
    assert runs_of(sized(1500), 35) == [(False, 8), (True, 6), (False, 12), (True, 9)]
    assert runs_of(sized(10_000), 35) == runs_of(sized(1500, objective="makespan"), 35) == [(False, 35)]


def test_a_replan_rushes_first_and_the_cycle_goes_on_from_there():
    assert runs_of(sized(1500, earlier_steps=1500), 24) == [(True, 16), (False, 8)]
    stages = stages_of(Cooling.of(sized(10_000, earlier_steps=10_000), 2), 4)
    assert [(stage.rushes, stage.zones, stage.from_elite) for stage in stages[2:]] == [
        (True, 2, False),
        (False, 2, False),
    ]
