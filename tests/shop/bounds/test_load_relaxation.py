from dataclasses import replace

import pytest

from tests.support.oracle import proved_optimum
from tests.support.part_way import part_way
from tests.support.plants import UNIT, random_plant
from tests.support.shops import paper_shop
from tsga.shop.bounds import load_relaxation, quick_bound
from tsga.shop.bounds.load_relaxation import load_bound
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.situation import Placement, Situation


@pytest.mark.parametrize("seed", range(12))
def test_it_holds_for_plants_and_their_history(seed):
    plant = random_plant(seed, jobs=6, machines=2, objective="makespan", calendars=False, changeovers=False)
    for shop in (plant, part_way(plant, seed)):
        assert 0 < load_bound(shop) <= proved_optimum(shop)


def test_work_that_is_done_does_not_count_but_the_time_that_has_passed_does():
    route = Route("R", (Operation("cut", (Option("A", 4 * UNIT), Option("B", 4 * UNIT))),))
    situation = Situation(now=2 * UNIT, done=(Placement("J0", "R", 0, "A", 0, UNIT),))
    shop = Shop(tuple(Job(f"J{number}", (route,)) for number in range(7)), situation=situation)
    assert load_bound(shop) == (2 + 6 * 4 // 2) * UNIT


def test_it_is_not_worked_out_for_another_objective():
    shop = paper_shop()
    assert load_bound(replace(shop, plant=replace(shop.plant, objective="flow-time"))) == 0


def test_the_solver_prints_nothing(capfd):
    assert load_bound(paper_shop()) > 0
    assert capfd.readouterr() == ("", "")


def test_a_plants_bound_is_rounded_up_to_its_time_step():
    shop = paper_shop()
    released = replace(shop, jobs=(shop.jobs[0]._replace(release=UNIT), *shop.jobs[1:]))
    assert load_bound(released) == 27 * UNIT


@pytest.mark.parametrize("seed", range(12))
def test_a_large_shops_program_is_skipped_only_where_it_would_add_nothing(seed, monkeypatch):
    shop = random_plant(seed, jobs=6, machines=3, objective="makespan", calendars=False, changeovers=False)
    known, solved = quick_bound(shop), load_bound(shop)
    monkeypatch.setattr(load_relaxation, "FEW_OPERATIONS", 0)
    assert max(known, load_bound(shop)) == max(known, solved)


def test_it_is_skipped_where_one_long_job_leaves_room_for_all_the_rest(monkeypatch):
    def job(name, ticks):
        return Job(name, (Route("R", (Operation("cut", (Option("A", ticks), Option("B", ticks))),)),))

    monkeypatch.setattr(load_relaxation, "FEW_OPERATIONS", 0)
    assert load_bound(Shop((job("long", 9 * UNIT), job("short", UNIT)))) == 0
