"""Which steps of an earlier schedule a new one has changed."""

from collections import defaultdict
from typing import NamedTuple

from tsga.shop.model import Option, Shop
from tsga.shop.placing import earlier_placements, placements_of
from tsga.shop.schedule import Schedule
from tsga.shop.situation import Placement


class Change(NamedTuple):
    kind: str  # "route", "machine" or "order"
    before: Placement
    after: Placement | None  # None if its job takes another route


def changed_steps(shop: Shop, schedule: Schedule) -> list[Change]:
    """Among the earlier steps that the shop still has and that have not begun. History is nobody's choice.

    A step keeps its order if, of the steps that stay on its machine, the same ones come before it.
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
        elif shop.queues_for(Option(after.machine, after.end - after.start)):
            stayed[after.machine].append((before, after))
    for pairs in stayed.values():
        pairs.sort(key=lambda pair: pair[0].start)
        latest = -1
        for rank, earlier_rank in enumerate(sorted(range(len(pairs)), key=lambda at: pairs[at][1].start)):
            latest = max(latest, earlier_rank)
            if not rank == earlier_rank == latest:
                changes.append(Change("order", *pairs[earlier_rank]))
    return changes
