from fractions import Fraction

import pytest

from tsga import InputError
from tsga.shop.model import Operation, Option, Route
from tsga.shop.ordering import Ordering, like_machines, members_by_group, with_needs
from tsga.shop.plant import Machine

GROUPS = members_by_group(like_machines(Machine("Lathe", ("Turning",)), 2))


def ordered(options, per_piece, quantity):
    step = Operation("10", tuple(Option(*option) for option in options), per_piece=per_piece)
    return dict(Ordering(GROUPS).routes([Route("1", (step,))], Fraction(quantity))[0].operations[0].options)


def sorted_steps(**needs):
    steps = with_needs([Operation(name, ()) for name in needs], list(needs.values()), "route R")
    return {step.name: step.needs for step in steps}


def test_like_machines_are_a_group_within_their_own_groups():
    assert GROUPS == {"Lathe": ["Lathe 1", "Lathe 2"], "Turning": ["Lathe 1", "Lathe 2"]}


def test_the_time_for_each_piece_is_rounded_only_once_it_is_multiplied():
    assert ordered([("Lathe", 10)], (Fraction(1, 3),), 300) == {"Lathe 1": 110, "Lathe 2": 110}


def test_a_machines_own_row_counts_before_its_groups_wherever_it_stands():
    options = [("Lathe", 5), ("Lathe 2", 9)]
    assert ordered(options, (), 1) == ordered(options[::-1], (), 1) == {"Lathe 1": 5, "Lathe 2": 9}


def test_a_step_moves_behind_those_that_it_needs_and_a_blank_still_means_the_step_written_before():
    assert sorted_steps(a=["c"], b=None, c=[], d=["c"]) == {"c": None, "a": None, "b": None, "d": (0,)}


def test_needs_that_spell_out_a_chain_leave_the_route_plain():
    assert sorted_steps(a=[], b=["a"]) == {"a": None, "b": None}


def test_needs_that_cannot_be_met_are_refused():
    with pytest.raises(InputError, match=r"route R: .* cycle: a needs c needs b needs a"):
        sorted_steps(a=["c"], b=None, c=None)
    with pytest.raises(
        InputError, match="route R, operation dry: there is no operation 'wsah'; did you mean 'wash'"
    ):
        sorted_steps(wash=None, dry=["wsah"])


def test_orders_share_equal_options_but_not_their_quantities():
    ordering = Ordering(GROUPS)
    steps = (
        Operation("set up", (Option("Turning", 5),)),
        Operation("turn", (Option("Turning", 5),), per_piece=(2,)),
    )
    one, ten = (ordering.routes([Route("1", steps)], Fraction(pieces))[0].operations for pieces in (1, 10))
    assert one[0].options is ten[0].options
    assert (one[1].least_ticks, ten[1].least_ticks) == (7, 25)
