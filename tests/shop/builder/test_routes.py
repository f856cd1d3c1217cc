from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from tsga import InputError, InputWarning, ShopBuilder
from tsga.shop import limits
from tsga.shop.model import Job, Operation, Option, Route


def ticks_of(duration):
    return next(ShopBuilder().add_route("J", [("M", duration)]).build().operations()).least_ticks


def test_labels_stay_text_and_routes_are_numbered():
    shop = ShopBuilder("monday").add_route("007", [(3, 1)], 2).add_route("007", [{"A": 0, " B ": 2}]).build()
    first = Route("2", (Operation("1", (Option("3", 1_000_000),)),))
    second = Route("3", (Operation("1", (Option("A", 0), Option("B", 2_000_000))),))  # 2 is taken
    assert (shop.name, shop.jobs) == ("monday", (Job("007", (first, second)),))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("duration", [0.1, Decimal("0.1"), Fraction(1, 10), np.float32(0.1), np.float64(0.1)])
def test_a_tenth_is_exact(duration):
    assert ticks_of(duration) == 100_000


def test_a_numpy_integer_does_not_overflow():
    assert ticks_of(np.int32(100_000)) == 10**11


@pytest.mark.parametrize(("duration", "ticks"), [(2 / 3, 666_667), (Fraction(1, 3), 333_333), (1e-9, 0)])
def test_a_seventh_decimal_is_rounded_with_a_warning(duration, ticks):
    with pytest.warns(InputWarning, match="job J, route 1, step 1, machine M: .* rounded to"):
        assert ticks_of(duration) == ticks


@pytest.mark.parametrize(
    "duration", [-1, -1e-9, float("nan"), float("inf"), Decimal("sNaN"), 10**13, "5", None, True, 1j]
)
def test_a_bad_duration_is_refused_at_its_place(duration):
    with pytest.raises(InputError, match="job J, route 1, step 1, machine M: the duration must be"):
        ticks_of(duration)


@pytest.mark.parametrize(
    ("job", "steps", "message"),
    [
        (" ", [("M", 1)], "a job needs a name"),
        (None, [("M", 1)], "a job needs a name"),
        ("\ud800", [("M", 1)], "a job needs a name"),  # no file could hold it
        ("J", [], "job J, route 1 has no steps"),
        ("J", {"A": 1, "B": 2}, "the steps must be a list"),
        ("J", {("A", 1), ("B", 2)}, "the steps must be a list"),  # a set has no order
        ("J", ("M1", 5), r"step 1: expected \(machine, duration\)"),
        ("J", [{}], "step 1: expected"),
        ("J", [("A", 1), ("", 1)], "step 2: a machine needs a name"),
        ("J", [{1: 2, "1": 3}], "machine 1 is listed twice"),
    ],
)
def test_a_bad_route_is_refused_and_leaves_no_trace(job, steps, message):
    shop = ShopBuilder()
    with pytest.raises(InputError, match=message):
        shop.add_route(job, steps)
    with pytest.raises(InputError, match="no jobs"):
        shop.build()


def test_every_bad_step_of_a_route_is_reported():
    with pytest.raises(InputError) as error:
        ShopBuilder().add_route("J", [("A", -1), ("B", 1), ("C", None)])
    assert [problem.split(", ")[2] for problem in error.value.problems] == ["step 1", "step 3"]


def test_names_must_be_distinct():
    shop = ShopBuilder().add_route("J", [("saw", 1)], "fast")
    with pytest.raises(InputError, match="job J already has a route fast"):
        shop.add_route("J", [("saw", 2)], "fast")
    with pytest.raises(InputError, match="machines 'saw' and 'Saw' differ only in case"):
        shop.add_route("K", [("Saw", 1)]).build()


def test_limits(monkeypatch):
    shop = ShopBuilder().add_route("J", [("A", 10**12), {"A": 1, "B": 1}])
    monkeypatch.setattr(limits, "MAX_OPERATIONS", 1)
    monkeypatch.setattr(limits, "MAX_OPTIONS", 2)
    with pytest.raises(InputError, match=r"2 operations; the limit is 1\n.*3 options.*\n.*use a larger unit"):
        shop.build()
