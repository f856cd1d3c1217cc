"""Which steps of an earlier schedule a new one has changed."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from tsga.shop.model import Option, Shop
from tsga.shop.placing import earlier_placements, placements_of
from tsga.shop.schedule import Schedule
from tsga.shop.situation import Placement


class Change(NamedTuple):
    kind: str  # "route", "machine", "operator" or "order"
    before: Placement
    after: Placement | None  # None if its job takes another route


def changed_steps(shop: Shop, schedule: Schedule) -> list[Change]:
    """Among the earlier steps that the shop still has and that have not begun. History is nobody's choice.

    A step keeps its order if, of the steps that stay on its machine, it has swapped turns with none.
    """
    situation = shop.situation
    if not situation.earlier:
        return []
    history = {step[:3] for step in (*situation.done, *situation.running)}
    today = {step[:3]: step for step in placements_of(shop, schedule.bookings)}
    changes = []
    stayed: defaultdict[str, list[tuple[Placement, Placement]]] = defaultdict(list)
    for before in earlier_placements(shop):
        after = today.get(before[:3])
        if before[:3] in history:
            continue
        if after is None or after.machine != before.machine:
            changes.append(Change("route" if after is None else "machine", before, after))
            continue
        if after.operator != before.operator:
            changes.append(Change("operator", before, after))
        if shop.takes_up(Option(after.machine, after.end - after.start)):
            stayed[after.machine].append((before, after))
    for machine, pairs in stayed.items():
        pairs.sort(key=lambda pair: pair[0].start)
        ranks = [before.start for before, _ in pairs] if machine in shop.plant.ovens else range(len(pairs))
        moved = (pairs[at] for at in out_of_turn(ranks, [after.start for _, after in pairs]))
        changes += [
            Change("order", before, after) for before, after in moved if before.operator == after.operator
        ]
    return changes


def out_of_turn(ranks: Sequence[int], starts: Sequence[int]) -> list[int]:
    """Which of a machine's steps have swapped turns with another. Those of one load have no turns."""
    order = sorted(range(len(ranks)), key=lambda at: (starts[at], ranks[at]))
    highest = accumulate((ranks[at] for at in order), max)
    lowest = reversed(list(accumulate((ranks[at] for at in reversed(order)), min)))
    return [at for at, high, low in zip(order, highest, lowest, strict=True) if not low == ranks[at] == high]
