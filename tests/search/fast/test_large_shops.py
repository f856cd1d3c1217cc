from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import tsga
from tests.support.solving import QUICK, essence, rows_of
from tsga.kernels.dispatch.dispatching import Rule
from tsga.search.crew import with_crew
from tsga.search.encoding import flatten
from tsga.search.fast.plain.cold_start import dispatched
from tsga.search.fast.plain.load_balance import on_fastest_machines
from tsga.search.settings import Settings
from tsga.shop.generator import generate
from tsga.shop.ticks import to_number


@cache
def shop_of_two_zones(routes=1):
    return generate(70, 70, routes=routes, seed=1)


@pytest.mark.parametrize("routes", [1, 2])
def test_zones_and_graftings_take_turns_and_resume_at_either(routes, tmp_path):
    arguments = {"config": QUICK, "trajectories": 1, "executor": "serial"}
    tsga.solve(shop_of_two_zones(routes), iterations=3, out=tmp_path / "whole", **arguments)
    tsga.solve(shop_of_two_zones(routes), iterations=1, out=tmp_path / "parts", **arguments)
    for iterations in (2, 3):
        tsga.resume(tmp_path / "parts", iterations=iterations)

    moves = [row["move"] for row in rows_of(tmp_path / "whole", "evaluations")]
    assert moves == ["zone"] * 2 + ["grafting"] * 2 + ["zone"] * 2
    assert essence(tmp_path / "parts") == essence(tmp_path / "whole")


@pytest.mark.parametrize(
    ("is_plain", "cores", "trajectories", "neighbours"),
    [
        (True, 1, 1, 2),
        (True, 2, 1, 2),
        (True, 8, 4, 2),
        (False, 1, 1, 2),
        (False, 8, 1, 8),
        (False, 64, 2, 32),
    ],
)
def test_as_many_cores_as_can_work_on_one_schedule_do(is_plain, cores, trajectories, neighbours):
    shop = shop_of_two_zones()
    arrays = flatten(shop if is_plain else replace(shop, plant=replace(shop.plant, objective="flow-time")))

    crew = with_crew(Settings(), arrays, cores)

    assert (crew.trajectories, crew.neighbours) == (trajectories, neighbours)
    assert with_crew(Settings(trajectories=3), arrays, cores) == Settings(trajectories=3)


def test_with_foresight_a_machine_waits_for_a_long_job():
    builder = tsga.ShopBuilder()
    builder.add_route("long", [("A", 1), ("B", 1), ("C", 100)])
    builder.add_route("short", [("B", 10)])
    arrays, stream = flatten(builder.build()), np.random.default_rng(0)
    loads = on_fastest_machines(arrays, np.zeros(2, int))

    blind, keen = (dispatched(arrays, loads, Rule(foresight=each), stream) for each in (0.0, 1.0))

    assert (to_number(blind.makespan), to_number(keen.makespan)) == (111, 102)
