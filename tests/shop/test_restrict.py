import pytest

from tests.support.oracle import proved_optimum
from tests.support.shops import paper_shop
from tsga import InputError, ShopBuilder
from tsga.shop.restrict import hold_routes
from tsga.shop.ticks import to_number

SHOP = (
    ShopBuilder()
    .add_route("A", [("M", 5)], "slow, safe")
    .add_route("A", [{"M": 9, "N": 2}, ("M", 2)], "quick")
    .add_route("B", [("M", 3)], "first")
    .add_route("B", [("N", 3)], "second")
    .build()
)


@pytest.mark.parametrize(
    ("routes", "held"),
    [
        ("free", ["slow, safe", "quick", "first", "second"]),
        ("shortest", ["quick", "first"]),  # on the fastest machines, and the first of equals
        ('"slow, safe", SECOND ', ["slow, safe", "second"]),
    ],
)
def test_which_routes_stay(routes, held):
    assert [route.name for job in hold_routes(SHOP, routes).jobs for route in job.routes] == held


@pytest.mark.parametrize(("routes", "optimum"), [("1,1,1,2,1,2", 34), ("shortest", 36)])
def test_the_papers_routes_and_the_shortest_miss_the_optimum_of_32(routes, optimum):
    assert to_number(proved_optimum(hold_routes(paper_shop(), routes))) == optimum


@pytest.mark.parametrize(
    ("routes", "message"),
    [
        ("shortes", "for each of the 2 jobs"),
        ("", "for each of the 2 jobs"),
        ("quick,third", "job B has no route 'third'; it has first, second"),
        ("quick\nfirst", "on one line"),
    ],
)
def test_bad_labels_are_refused(routes, message):
    with pytest.raises(InputError, match=message):
        hold_routes(SHOP, routes)
