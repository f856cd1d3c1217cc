"""No model is built that is larger than the shops which go to the exact solver."""

import math

import pytest

from tests.support.plants import HOUR, MONDAY, SHIFTS, random_schedule
from tsga.exact import solving
from tsga.exact.frame import OutOfTime
from tsga.exact.size import literal_count
from tsga.search.exact.attempt import attempt_proof
from tsga.search.exact.sizing import MOST_LITERALS, is_small
from tsga.search.exact.tie_breaks import least_wasteful
from tsga.search.settings import Settings
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.plant import Machine, Plant
from tsga.shop.timescale import Timescale


def chained_orders(count):
    """Each has a machine to itself, and waits for the order before it."""
    machines = tuple(Machine(f"M{number}", (), ("days",)) for number in range(count))
    jobs = tuple(
        Job(
            f"J{number}",
            (Route("R", (Operation("10", (Option(machine.name, 4 * HOUR),)),)),),
            due=0,
            after=(f"J{number - 1}",) if number else (),
        )
        for number, machine in enumerate(machines)
    )
    timescale = Timescale(MONDAY, "hours")
    return Shop(jobs, plant=Plant(machines, SHIFTS, timescale=timescale, objective="tardiness"))


@pytest.fixture
def sizes_built(monkeypatch):
    sizes = []

    def only_measured(shop, horizon, _deadline):
        sizes.append(literal_count(shop, horizon))
        raise OutOfTime

    monkeypatch.setattr(solving, "ExactModel", only_measured)
    return sizes


def test_a_long_chain_of_orders_is_not_small_though_each_machine_has_little_to_do():
    assert is_small(chained_orders(20), Settings())
    assert not is_small(chained_orders(200), Settings())


def test_a_schedule_that_ends_too_late_for_a_small_model_gets_none(sizes_built):
    shop = chained_orders(200)
    schedule = random_schedule(shop)
    assert attempt_proof(shop, schedule, 0, 1.0, math.inf, seed=1) == (schedule, 0, True)
    assert least_wasteful(shop, schedule, 1.0, math.inf) is schedule
    assert sizes_built == []


def test_the_horizon_loses_its_margin_before_the_shop_loses_its_attempt(sizes_built):
    shop = chained_orders(90)  # 90 steps and as many closings, but half as many closings again are too many
    attempt_proof(shop, random_schedule(shop), 0, 1.0, math.inf, seed=1)
    (size,) = sizes_built
    assert size <= MOST_LITERALS < 1.4 * size
