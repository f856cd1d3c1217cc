"""Settle where a plan that is made again starts from: what is done, what is running and what is pinned."""

import warnings
from dataclasses import replace

from tsga.errors import InputError, InputWarning
from tsga.shop.model import Shop
from tsga.shop.replanning.carrying_on import carried_on, with_gaps_filled, with_way_given
from tsga.shop.replanning.earlier import Earlier, planned_steps
from tsga.shop.replanning.past import with_its_past
from tsga.shop.replanning.past.rests import without_further_turns
from tsga.shop.replanning.pins import settled_pins
from tsga.shop.replanning.tight_pins import Solver
from tsga.shop.schedule import Schedule

__all__ = ["Earlier", "carried_on", "replanned", "with_gaps_filled", "with_way_given"]


def replanned(
    shop: Shop,
    earlier: Earlier | Schedule | None,
    *,
    as_planned: bool = False,
    freeze: int = 0,
    change_cost: int = 0,
    solver: Solver | None = None,
) -> Shop:
    """The shop with its situation settled from its `now` and `progress`. `freeze` is in ticks after now.

    Given no earlier plan, a shop that was settled before keeps its own, and what was frozen.
    The solver is asked before a pin is refused.
    """
    situation = shop.situation
    if earlier is None:
        if (as_planned or freeze or change_cost) and not situation.earlier:
            raise InputError(
                "--as-planned, freezing and a change cost need an earlier schedule to start from"
            )
        own = Earlier.of(shop, Schedule(situation.earlier), shop.plant.timescale)
        earlier = own if situation.known else Earlier(own.schedule)
    else:
        earlier = earlier if isinstance(earlier, Earlier) else Earlier(earlier)
        now = situation.now if situation.now_is_given else max(situation.now, earlier.now or situation.now)
        situation = replace(situation, now=now, earlier=earlier.schedule.bookings, pinned=(), change_cost=0)
    if not (situation.earlier or situation.progress):
        return shop
    still_frozen = {step[:5] for step in situation.pinned}
    situation = replace(
        situation, done=(), running=(), pinned=(), change_cost=change_cost or situation.change_cost
    )
    notes: list[str] = []
    shop = without_further_turns(replace(shop, situation=situation))
    shop, written = with_its_past(shop, earlier, as_planned, notes)
    to_freeze = [
        step
        for step in planned_steps(shop)
        if (freeze and step.start < situation.now + freeze)
        or (*step.key, step.machine, step.start) in still_frozen
    ]
    pinned = settled_pins(shop, written, to_freeze, notes, solver)
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=2)
    return replace(shop, situation=replace(shop.situation, pinned=pinned))
