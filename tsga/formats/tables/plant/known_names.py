"""Names that one table takes from another."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cached_property

from tsga.formats.cells.names import folded, unmarked
from tsga.formats.schedules.schedule_labels import Names
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import items_of
from tsga.formats.vocabulary import bare
from tsga.shop.checks.names import unknown

_EVERYTHING = {"", "*", "all", "any", "all machines", "alle", "全部", "所有"}
_SLIP_LIKENESS = 0.75
_NEAR_LIKENESS = 0.65
_MOST_SEARCHES = 50  # for a nearest name: each looks through all the names

_Marks = tuple[str, int, tuple[str, ...]]


class KnownNames:
    def __init__(self, kind: str, names: Iterable[str]) -> None:
        self.kind, self.names = kind, dict.fromkeys(names)
        self._matcher = Names(self.names, escaped=False)
        self._searches = 0

    def find(self, name: str) -> str | None:
        """Its known spelling."""
        found = self._matcher.match(name)
        return found if found in self.names else None

    def cause(self, name: str) -> str:
        return unknown(self.kind, name[:200], self.names if self._may_search() else ())

    def require(self, name: str, table: Table, index: int, field: str) -> str | None:
        found = self.find(name)
        if found is None:
            table.error(index, table.columns[field], self.cause(name))
        return found

    def slip_for(self, name: str) -> str | None:
        """The name that this one misspells. `Lathe 3` is no slip for `Lathe 2`, nor `Burn` for `Turn`."""
        if not self._may_search():
            return None
        alike = self._by_marks.get(_marks(name), {})
        close = get_close_matches(folded(name), alike, n=1, cutoff=_SLIP_LIKENESS)
        return alike[close[0]] if close else None

    def but_for_a_mark(self, name: str) -> str | None:
        """The other name that this one is without a stray full stop or comma at its end."""
        return self.find(unmarked(name)) if unmarked(name) != name else None

    def near(self, name: str) -> str | None:
        """Far wider than a slip: `Bandsaw` for `Band saw`, `Milling` for `Mill`, `Lathe 3` for `Lathe 2`."""
        if not self._may_search():
            return None
        word, words = bare(name), {bare(other): other for other in self.names}
        within = [
            other for other in words if min(len(word), len(other)) > 2 and (word in other or other in word)
        ]
        close = get_close_matches(word, words, n=1, cutoff=_NEAR_LIKENESS) or within
        return words[close[0]] if close else None

    def split(self, cell: str) -> list[str]:
        """The names in a list. Commas part them too, where that gives known names."""
        if self.find(cell):
            return [cell]
        by_comma = items_of(cell.replace(",", ";"))
        return by_comma if all(map(self.find, by_comma)) else items_of(cell)

    @cached_property
    def _by_marks(self) -> dict[_Marks, dict[str, str]]:
        names: dict[_Marks, dict[str, str]] = {}
        for name in self.names:
            names.setdefault(_marks(name), {})[folded(name)] = name
        return names

    def _may_search(self) -> bool:
        self._searches += 1
        return self._searches <= _MOST_SEARCHES


def means_all(cell: str, known: KnownNames) -> bool:
    return folded(cell).strip("; ") in _EVERYTHING and not known.find(cell)


def machine_scopes(table: Table, machines: KnownNames) -> list[list[str | None]]:
    """For each row, the machines or groups that it is about. None stands for all."""
    return [
        [None]
        if means_all(cell, machines)
        else [
            found for name in machines.split(cell) if (found := machines.require(name, table, at, "machine"))
        ]
        for at, cell in enumerate(table.names("machine"))
    ]


def _marks(name: str) -> _Marks:
    """What sets like things apart: the first letter, the count of words, and the numbers and short words."""
    pieces = re.findall(r"[^\W\d_]+|\d+", folded(name))
    return folded(name)[:1], len(pieces), tuple(its for its in pieces if its.isdigit() or len(its) < 3)
