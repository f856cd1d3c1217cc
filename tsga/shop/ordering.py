"""From products as they are written down to the jobs that make them.

In a product's routes an option may name a group, and its ticks leave out the time for each piece.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from operator import itemgetter

from tsga.errors import InputError
from tsga.shop.checks.names import unknown
from tsga.shop.model import Operation, Option, Route
from tsga.shop.plant import Machine, member_names

Groups = Mapping[str, Sequence[str]]
Rates = tuple[int | Fraction, ...]


def like_machines(machine: Machine, count: int) -> list[Machine]:
    """A count of 3 makes `Lathe` a group of `Lathe 1` to `Lathe 3`. A count of 1 leaves it as it is."""
    if count == 1:
        return [machine]
    groups = (machine.name, *machine.groups)
    return [machine._replace(name=name, groups=groups) for name in member_names(machine.name, count)]


def members_by_group(machines: Iterable[Machine]) -> dict[str, list[str]]:
    members = defaultdict(list)
    for machine in machines:
        for group in machine.groups:
            members[group].append(machine.name)
    return dict(members)


class Ordering:
    """Times products' routes for quantities. Steps that come out with equal options share them."""

    def __init__(self, groups: Groups) -> None:
        self._groups = groups
        self._written_out = cache(self._write_out)
        self._options = cache(self._timed_options)
        self._rates = cache(self._rates_by_option)

    def routes(self, routes: Iterable[Route], quantity: Fraction) -> tuple[Route, ...]:
        """With each group written out as its members."""
        pieces = quantity.numerator if quantity.denominator == 1 else quantity  # far quicker to multiply
        return tuple(
            Route(route.name, tuple([self._step(step, pieces) for step in route.operations]))
            for route in routes
        )

    def _step(self, step: Operation, quantity: int | Fraction) -> Operation:
        names = tuple([name for name, _ in step.options])
        if not step.per_piece and self._groups.keys().isdisjoint(names):
            return step
        rates = step.per_piece or [0] * len(names)
        times = [ticks + round(quantity * rate) for (_, ticks), rate in zip(step.options, rates, strict=True)]
        if step.operators:
            return self._staffed(step, names, times)
        per_piece = step.per_piece and self._rates(names, step.per_piece)
        return step._replace(options=self._options(names, tuple(times)), per_piece=per_piece)

    def _staffed(self, step: Operation, names: tuple[str, ...], times: list[int]) -> Operation:
        """The rows of each operator are written out by themselves."""
        options = []
        for operator in dict.fromkeys(step.operators):
            rows = [row for row, its in enumerate(step.operators) if its == operator]
            written = self._written_out(tuple(names[row] for row in rows))
            options += [(rows[at], Option(machine, times[rows[at]])) for machine, at in written.items()]
        options.sort(key=itemgetter(0))
        return step.with_rows([row for row, _ in options], tuple(option for _, option in options))

    def _timed_options(self, names: tuple[str, ...], times: tuple[int, ...]) -> tuple[Option, ...]:
        return tuple([Option(machine, times[row]) for machine, row in self._written_out(names).items()])

    def _rates_by_option(self, names: tuple[str, ...], rates: Rates) -> Rates:
        return tuple([rates[row] for row in self._written_out(names).values()])

    def _write_out(self, names: tuple[str, ...]) -> dict[str, int]:
        """By machine, which of the names counts for it: its own, or else the first of its groups."""
        rows: dict[str, int] = {}
        for row, name in enumerate(names):
            for member in self._groups.get(name, ()):
                rows.setdefault(member, row)
            if name not in self._groups:
                rows[name] = row
        return rows


def with_needs(
    steps: Sequence[Operation], needs: Sequence[Sequence[str] | None], route: str
) -> tuple[Operation, ...]:
    """Give each step the steps that it names, or the one before it for None, and put it after them.

    `route` says in errors which route this is.
    """
    if all(names is None for names in needs):
        return tuple(steps)
    places = {step.name: place for place, step in enumerate(steps)}
    problems = [
        f"{route}, operation {step.name}: {unknown('operation', name, places)}"
        for step, names in zip(steps, needs, strict=True)
        for name in names or ()
        if name not in places
    ]
    if problems:
        raise InputError(*problems)
    needed = {
        place: [place - 1][:place] if names is None else [places[name] for name in names]
        for place, names in enumerate(needs)
    }
    try:
        order = _earliest_first(needed)
    except CycleError as error:
        cycle = " needs ".join(steps[place].name for place in reversed(error.args[1]))
        raise InputError(f"{route}: its operations need each other in a cycle: {cycle}") from None
    new_place = {old: new for new, old in enumerate(order)}
    ordered = []
    for new, old in enumerate(order):
        before = tuple(sorted({new_place[place] for place in needed[old]}))
        ordered.append(steps[old]._replace(needs=None if before == (new - 1,)[:new] else before))
    return tuple(ordered)


def _earliest_first(needed: Mapping[int, Iterable[int]]) -> list[int]:
    """A topological order that keeps the written order where it can."""
    sorter = TopologicalSorter(needed)
    sorter.prepare()
    ready: list[int] = []
    order = []
    while sorter.is_active():
        for place in sorter.get_ready():
            heappush(ready, place)
        order.append(heappop(ready))
        sorter.done(order[-1])
    return order
