from tsga.shop.changeovers import Changeovers
from tsga.shop.plant import Changeover, Machine, Plant


def between(rows, before, after):
    plant = Plant((Machine("saw", ("saws",)),), changeovers=tuple(Changeover(*row) for row in rows))
    return Changeovers(plant).between("saw", before, after)


def test_the_first_match_counts_by_scope_and_then_by_how_exact_it_is():
    pairs = [("a", "b"), ("*", "b"), ("a", "*"), ("*", "*")]
    keys = [(scope, *pair) for scope in ("saw", "saws", None) for pair in pairs]
    rows = [(*key, rank) for rank, key in enumerate(keys, 1)]
    assert [between(rows[first:][::-1], "a", "b") for first in range(13)] == [*range(1, 13), 0]


def test_a_star_stands_neither_for_the_same_family_nor_for_the_first_step():
    rows = [(None, "*", "*", 4), (None, "*", "a", 5), (None, "b", "b", 6)]
    assert [between(rows, *pair) for pair in [("a", "a"), ("(first)", "a"), ("b", "b")]] == [0, 0, 6]
    assert between([*rows, (None, "(first)", "*", 7)], "(first)", "a") == 7
