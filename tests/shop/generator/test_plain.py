import pytest

from tsga import InputError
from tsga.shop.generator import generate
from tsga.shop.ticks import to_number


def test_the_shop_has_the_size_asked_for():
    shop = generate(4, 5, routes=3, operations=7, options=2)
    assert [[len(route.operations) for route in job.routes] for job in shop.jobs] == [[7] * 3] * 4
    assert {len(dict(step.options)) for step in shop.operations()} == {2}  # two different machines


def test_by_default_it_is_a_classic_job_shop():
    shop = generate(200, 5)
    for job in shop.jobs:
        (route,) = job.routes
        assert sorted(step.options[0].machine for step in route.operations) == ["M1", "M2", "M3", "M4", "M5"]
    assert {to_number(step.least_ticks) for step in shop.operations()} == set(range(1, 100))


def test_the_seed_decides_the_shop():
    assert generate(3, 3, options=2, seed=1) == generate(3, 3, options=2, seed=1)
    assert generate(3, 3, options=2, seed=1) != generate(3, 3, options=2, seed=2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"jobs": 0}, "jobs must be at least 1, not 0"),
        ({"operations": 0}, "operations must be at least 1"),
        ({"seed": -1}, "seed must be at least 0"),  # it would repeat seed 1
        ({"options": 4}, "at most the number of machines, 3"),
        ({"jobs": 10**9}, "3,000,000,000 operations; the limit"),
        ({"machines": 10**9, "operations": 1}, "machines; the limit"),
    ],
)
def test_impossible_sizes_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        generate(**{"jobs": 3, "machines": 3} | change)
