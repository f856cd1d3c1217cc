"""Pins that hold in only a few of all schedules."""

import pytest

import tsga
from tests.support.solving import QUICK
from tsga.shop.replanning import replanned

# Only as they stand here do these parts fill the gaps of 1,000 between the pins.
GAPS = [(263, 331, 406), (271, 352, 377), (284, 297, 419), (302, 315, 383), (326, 240, 434)]


def tightly_pinned(other_jobs, spoilt=0):
    builder, parts = tsga.ShopBuilder(), sorted(length for gap in GAPS for length in gap)
    for length in parts:
        builder.add_route(length, [("saw", length + spoilt)]).add_order(length)
    for number in range(1, len(GAPS) + 1):
        name, after = f"pin {number}", parts if number == len(GAPS) else ()
        builder.add_route(name, [("saw", 1)]).add_order(name, after=after)
        builder.add_progress(name, 1, 1001 * number - 1)
    for number in range(other_jobs):
        builder.add_route(f"other {number}", [("saw", 1)]).add_order(f"other {number}")
    return builder.build()


@pytest.mark.parametrize("other_jobs", [0, 200])
def test_the_exact_model_finds_the_way_that_no_draft_does(other_jobs):
    shop = tightly_pinned(other_jobs)
    with pytest.raises(tsga.InputError, match="cannot start at 5004"):
        replanned(shop, None)
    assert tsga.solve(shop, config=QUICK, iterations=1).makespan == 5005 + other_jobs


def test_pins_that_the_exact_model_cannot_hold_either_are_refused():
    with pytest.raises(tsga.InputError, match="row 5: job pin 5 operation 1 cannot start at 5004"):
        tsga.solve(tightly_pinned(0, spoilt=1), config=QUICK, iterations=1)
