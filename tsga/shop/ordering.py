"""From products as they are written down to the jobs that make them.

In a product's routes an option may name a group, and its ticks leave out the time for each piece.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush

from tsga.errors import InputError
from tsga.shop.checks.names import unknown
from tsga.shop.model import Operation, Option, Route
from tsga.shop.plant import Machine

Groups = Mapping[str, Sequence[str]]


def like_machines(machine: Machine, count: int) -> list[Machine]:
    """A count of 3 makes `Lathe` a group of `Lathe 1` to `Lathe 3`. A count of 1 leaves it as it is."""
    if count == 1:
        return [machine]
    groups = (machine.name, *machine.groups)
    return [Machine(f"{machine.name} {number}", groups, machine.calendars) for number in range(1, count + 1)]


def members_by_group(machines: Iterable[Machine]) -> dict[str, list[str]]:
    members = defaultdict(list)
    for machine in machines:
        for group in machine.groups:
            members[group].append(machine.name)
    return dict(members)


def ordered_routes(routes: Iterable[Route], quantity: Fraction, groups: Groups) -> tuple[Route, ...]:
    """A product's routes timed for the quantity, with each group written out as its members."""
    pieces = quantity.numerator if quantity.denominator == 1 else quantity  # far quicker to multiply
    return tuple(
        Route(route.name, tuple(_ordered_step(step, pieces, groups) for step in route.operations))
        for route in routes
    )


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


def _ordered_step(step: Operation, quantity: int | Fraction, groups: Groups) -> Operation:
    """A machine's own row counts before its groups', and of those the first."""
    if not step.per_piece and not any(name in groups for name, _ in step.options):
        return step
    times: dict[str, tuple[int, int | Fraction]] = {}
    for (name, ticks), per_piece in zip(step.options, step.per_piece or [0] * len(step.options), strict=True):
        time = ticks + round(quantity * per_piece), per_piece
        for member in groups.get(name, ()):
            times.setdefault(member, time)
        if name not in groups:
            times[name] = time
    return step._replace(
        options=tuple(Option(machine, ticks) for machine, (ticks, _) in times.items()),
        per_piece=tuple(per_piece for _, per_piece in times.values()) if step.per_piece else (),
    )
