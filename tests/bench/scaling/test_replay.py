"""The replay against cases whose efficiency follows from arithmetic."""

import pytest

from tsga.bench.scaling.costs import Costs
from tsga.bench.scaling.replay import estimate

FREE = Costs(0, 0, 0)
EVEN = [[[0.1, 0.1]]]


def test_even_tasks_that_cost_nothing_to_send_fill_the_cores():
    assert estimate(EVEN, FREE, 16, 10, latency=0).efficiency == pytest.approx(1)


def test_a_slow_driver_is_the_limit():
    # 100 tasks a second, of 0.1 s each, keep 10 of 40 cores busy.
    found = estimate(EVEN, Costs(0.01, 0.01, 0), 40, 30, latency=0)
    assert found.efficiency == pytest.approx(0.25, abs=0.01)
    assert found.driver_load == pytest.approx(1, abs=0.01)


def test_a_core_idles_for_a_round_trip_between_tasks():
    assert estimate(EVEN, FREE, 16, 30, latency=0.005).efficiency == pytest.approx(0.1 / 0.11, abs=0.01)


def test_a_trajectory_waits_for_its_actor():
    # Each of 16 trajectories has 0.2 s of work, and then 2 x 0.45 s in its actor: 0.2 of 1 s.
    assert estimate(EVEN, Costs(0, 0, 0.45), 16, 100, latency=0).efficiency == pytest.approx(0.2, abs=0.03)
