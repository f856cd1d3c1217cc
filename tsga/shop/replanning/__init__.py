"""Settle where a plan that is made again starts from: what is done, what is running and what is pinned."""

import warnings
from dataclasses import replace

from tsga.errors import InputError, InputWarning
from tsga.shop.model import Shop
from tsga.shop.replanning.carrying_on import carried_on
from tsga.shop.replanning.history import as_planned, carried_out, history_of
from tsga.shop.replanning.pins import settled_pins
from tsga.shop.replanning.progress import understood
from tsga.shop.schedule import Schedule

__all__ = ["carried_on", "replanned"]


def replanned(shop: Shop, earlier: Schedule | None, *, freeze: int = 0, change_cost: int = 0) -> Shop:
    """The shop with its situation settled from its `now` and `progress`. `freeze` is in ticks after now.

    Given no earlier schedule, a shop that was settled before keeps its own, and what was frozen.
    """
    situation = shop.situation
    if earlier is not None:
        situation = replace(situation, earlier=earlier.bookings, pinned=(), change_cost=0)
    elif (freeze or change_cost) and not situation.earlier:
        raise InputError("freezing and a change cost need an earlier schedule to start from")
    if not (situation.earlier or situation.progress):
        return shop
    still_frozen = {step[:5] for step in situation.pinned}
    situation = replace(
        situation, done=(), running=(), pinned=(), change_cost=change_cost or situation.change_cost
    )
    shop = replace(shop, situation=situation)

    notes: list[str] = []
    reports = understood(shop, notes) if situation.progress else carried_out(shop, notes)
    done, running = history_of(shop, [report for report in reports if not report.is_pin])
    shop = replace(shop, situation=replace(situation, done=done, running=running))
    to_freeze = [
        step
        for step in as_planned(shop)
        if (freeze and step.start < situation.now + freeze)
        or (*step.key, step.machine, step.start) in still_frozen
    ]
    pinned = settled_pins(shop, [report for report in reports if report.is_pin], to_freeze, notes)
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=2)
    return replace(shop, situation=replace(shop.situation, pinned=pinned))
