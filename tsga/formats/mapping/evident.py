"""Joins that need no mapping: only one pair of tables makes sense, and the two share a key."""

from collections.abc import Sequence
from itertools import permutations, product
from typing import NamedTuple

from tsga.formats.containers.grid import Grid
from tsga.formats.mapping.part import key_of
from tsga.formats.tables.headers import FIELDS, Fields
from tsga.formats.vocabulary import bare, words_for
from tsga.formats.vocabulary.meanings import field_of, is_harmless

_OF_KEYS = {"job", "product", "route", "sequence", "operation"}
_BROADLY = {"product": "job", "per_piece": "duration"}
_STEPS = {"job", "machine", "duration"}
_MOST_GRIDS = 30  # among which a join is looked for

On = dict[str, str]  # headers of the table, and of the one that is joined to it


class Join(NamedTuple):
    base: Grid
    others: list[tuple[Grid, On]]


class _Candidate:
    def __init__(self, grid: Grid, fields: Fields) -> None:
        self.grid, top = grid, fields.best_row(grid.rows)[0]
        self.header, self._rows = grid.rows[top], grid.rows[top + 1 :]
        self.has = {_BROADLY.get(name, name) for name in fields.candidates(self.header)}

    def keys(self, column: int) -> set[str]:
        return set(map(key_of, {row[column] for row in self._rows if len(row) > column})) - {""}

    @property
    def rank(self) -> tuple[bool, ...]:
        """The table of steps leads, since its rows are in their order."""
        return bool(self.has & {"operation", "sequence"}), "sequence" in self.has, "machine" not in self.has


def join_of_steps(likely: Sequence[Grid], others: Sequence[Grid], fields: Fields) -> Join | None:
    """Two or three tables that together are routings, while no fewer are. One is among the `likely`."""
    grids = {id(grid): grid for grid in [*likely, *others] if grid.rows[1:] and not grid.hidden}
    tables = [_Candidate(grid, fields) for grid in list(grids.values())[:_MOST_GRIDS]]
    for size, wanted in product((2, 3), (_STEPS, _STEPS | {"sequence"})):
        joins: dict[frozenset[_Candidate], Join] = {}
        for some in permutations([table for table in tables if table.has & wanted], size):
            is_likely = any(table.grid is grid for table in some for grid in likely)
            if (
                is_likely
                and some[0].rank == max(table.rank for table in some)
                and _are_just_enough(some, wanted)
            ):
                keys = [_shared_key(some[0], other) for other in some[1:]]
                if all(keys):
                    join = Join(
                        some[0].grid, [(its.grid, on) for its, on in zip(some[1:], keys, strict=True)]
                    )
                    joins.setdefault(frozenset(some), join)
        if len(joins) == 1:
            return joins.popitem()[1]
    return None


def join_of_lines(orders: Grid, lines: Sequence[Grid]) -> Join | None:
    base, *others = (_Candidate(grid, FIELDS["orders"]) for grid in (orders, *lines))
    has_product = [bool(FIELDS["orders"].candidates(its.header).get("product")) for its in (base, *others)]
    if has_product != [False, True] or not (on := _shared_key(base, others[0])):
        return None
    return Join(orders, [(lines[0], on)])


def _are_just_enough(tables: Sequence[_Candidate], wanted: set[str]) -> bool:
    def lack(some: Sequence[_Candidate]) -> set[str]:
        return wanted.difference(*(table.has for table in some))

    return not lack(tables) and all(lack([*tables[:at], *tables[at + 1 :]]) for at in range(len(tables)))


def _shared_key(base: _Candidate, other: _Candidate) -> On:
    """Columns of one header, or an ID and a column that names it, whose values are mostly shared."""
    same, named = [], []
    for (a, one), (b, two) in product(enumerate(base.header), enumerate(other.header)):
        is_bare_id = bare(one) in words_for("behind")
        is_id = is_bare_id or bare(one).endswith(("id", "no", "code", "key"))
        if bare(one) == bare(two) and (field_of(one) in _OF_KEYS or (is_id and not is_harmless(one))):
            same += [(one, two)] * _overlap(base.keys(a), other.keys(b))
        elif field_of(two) in _OF_KEYS and (field_of(one) == field_of(two) or is_bare_id):
            named += [(one, two)] * _overlap(base.keys(a), other.keys(b))
    named = [(one, two) for one, two in named if all(one != ours and two != theirs for ours, theirs in same)]
    is_clear = len(dict(named)) == len({two for _, two in named}) == len(named)
    return dict(same + named) if is_clear else {}


def _overlap(ours: set[str], theirs: set[str]) -> bool:
    return 2 * len(ours & theirs) >= max(1, min(len(ours), len(theirs)))
