"""Settle where a plan that is made again starts from: what is done, what is running and what is pinned."""

import warnings
from dataclasses import replace

from tsga.errors import InputError, InputWarning
from tsga.shop.model import Shop
from tsga.shop.replanning.carrying_on import carried_on
from tsga.shop.replanning.history import carried_out, history_of
from tsga.shop.replanning.pins import settled_pins
from tsga.shop.replanning.progress import understood
from tsga.shop.schedule import Schedule

__all__ = ["carried_on", "replanned"]


def replanned(shop: Shop, earlier: Schedule | None, *, freeze: int = 0, change_cost: int = 0) -> Shop:
    """The shop with its situation settled from its `now` and `progress`. `freeze` is in ticks after now."""
    if earlier is None and (freeze or change_cost):
        raise InputError(
            "freeze and change cost need an earlier schedule to start from: give one with --from"
        )
    bookings = earlier.bookings if earlier else ()
    situation = replace(
        shop.situation, done=(), running=(), pinned=(), earlier=bookings, change_cost=change_cost
    )
    if situation == shop.situation and not (bookings or situation.progress):
        return shop
    shop = replace(shop, situation=situation)
    notes: list[str] = []
    reports = understood(shop, notes) if situation.progress else carried_out(shop, notes)
    done, running = history_of(shop, [report for report in reports if not report.is_pin])
    shop = replace(shop, situation=replace(situation, done=done, running=running))
    pinned = settled_pins(shop, [report for report in reports if report.is_pin], freeze, notes)
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=2)
    return replace(shop, situation=replace(shop.situation, pinned=pinned))
