import pytest
from hypothesis import given, settings

from tests.support.oracle import proved_optimum
from tests.support.shops import paper_shop, shops
from tsga.shop.bounds import load_relaxation
from tsga.shop.bounds.load_relaxation import load_bound
from tsga.shop.bounds.quick import machine_loads, quick_bound
from tsga.shop.builder import ShopBuilder
from tsga.shop.generator import generate
from tsga.shop.ticks import TICKS_PER_UNIT, to_number


def shop_of(*jobs):
    """Each job as its list of routes."""
    builder = ShopBuilder()
    for number, routes in enumerate(jobs):
        for steps in routes:
            builder.add_route(number, steps)
    return builder.build()


@settings(max_examples=200)
@given(shops())
def test_no_bound_exceeds_the_proved_optimum(shop):
    assert max(quick_bound(shop), load_bound(shop)) <= proved_optimum(shop)


@pytest.mark.parametrize("seed", range(6))
def test_nor_where_jobs_outnumber_machines_and_the_bounds_are_tight(seed, monkeypatch):
    shop = generate(7, 3, routes=2, operations=2, options=1 + seed % 2, seed=seed)
    optimum = proved_optimum(shop)
    assert 0.8 * optimum < max(quick_bound(shop), load_bound(shop)) <= optimum
    monkeypatch.setattr(load_relaxation, "MOST_COLUMNS", 6)  # weights from a sample of the jobs
    assert 0 < load_bound(shop) <= optimum


def test_the_oracle_agrees_with_the_known_optimum():
    assert proved_optimum(paper_shop()) == 32 * TICKS_PER_UNIT


@pytest.mark.parametrize(
    ("jobs", "expected"),
    [
        pytest.param([[[("A", 5), ("B", 5)], [("C", 7)]]], 7, id="a job's shortest route"),
        pytest.param(
            [[[("A", 1), ("M", 5), ("C", 2)]], [[("B", 3), ("M", 5), ("D", 4)]]],
            1 + 10 + 2,
            id="least head, load and least tail",
        ),
        pytest.param(
            [[[("M", 1)]], [[("A", 4), ("M", 5), ("C", 4)]], [[("B", 4), ("M", 5), ("D", 4)]]],
            4 + 10 + 4,
            id="a short job does not hide the others' heads and tails",
        ),
        pytest.param(
            [[[("M", 4), ("A", 1)], [("M", 3), ("M", 3), ("B", 1)]]] * 3,
            3 * 4 + 1,
            id="the least that any route asks of a machine",
        ),
        pytest.param([[[("C", 1), {"A": 6, "B": 6}]]] * 4, 1 + 24 // 2, id="a group of machines"),
        pytest.param([[[("A", 2.5)], [("B", 2.5)]]] * 3, 5, id="the mean load 3.75, up to a multiple of 2.5"),
        pytest.param([[[("A", 0), ("B", 0)]]], 0, id="no work at all"),
    ],
)
def test_quick_bound(jobs, expected):
    assert to_number(quick_bound(shop_of(*jobs))) == expected


def test_the_program_sees_that_a_slow_machine_is_little_help():
    # Nine jobs on A and three on B end at 9. The mean of the fastest durations says only 6.
    by_machines, by_routes = shop_of(*[[[{"A": 1, "B": 3}]]] * 12), shop_of(*[[[("A", 1)], [("B", 3)]]] * 12)
    for shop in (by_machines, by_routes):
        assert (to_number(quick_bound(shop)), to_number(load_bound(shop))) == (6, 9)


def test_a_machine_that_may_get_no_work_does_not_impose_its_head():
    shop = shop_of([[("A", 2)], [("B", 100), ("idle", 1), ("B", 100)]])
    assert to_number(load_bound(shop)) == 2


def test_the_program_is_exact_at_the_largest_durations():
    # One tick more than half of the work falls on one machine. A float cannot hold that tick.
    shop = shop_of(*[[[{"A": 10**11, "B": 10**11}]]] * 2, [[{"A": 0.000001, "B": 0.000001}]])
    assert load_bound(shop) == 10**11 * TICKS_PER_UNIT + 1


def test_the_program_gives_up_without_time():
    assert load_bound(paper_shop(), seconds=0) == 0


def test_machine_loads_run_from_what_is_forced_to_what_is_possible():
    shop = shop_of([[("A", 2), ("A", 3)], [("A", 4), ("B", 7)]], [[{"A": 1, "B": 2}]])
    loads = {machine: tuple(map(to_number, load)) for machine, load in machine_loads(shop).items()}
    assert loads == {"A": (4, 5 + 1), "B": (0, 7 + 2)}
