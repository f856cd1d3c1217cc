"""The schedule from which a plant is planned again."""

from functools import cache

from tsga.shop.model import Shop
from tsga.shop.objectives import score_of
from tsga.shop.remembering import once_a_shop
from tsga.shop.replanning.carrying_on import carried_on, with_gaps_filled, with_way_given
from tsga.shop.replanning.tight_pins import Solver
from tsga.shop.schedule import Schedule


def best_mend(shop: Shop, solver: Solver | None = None) -> Schedule:
    """Of three ways to take a hold-up: others wait, or pass the step, or pass its whole job. Pins hold."""
    if not shop.situation.earlier:
        return carried_on(shop, solver)
    score = cache(lambda mend: score_of(shop, mend))
    filled = with_gaps_filled(shop)
    if filled and not score(filled).changed:
        return filled
    return min(filter(None, (carried_on(shop, solver), filled, with_way_given(shop))), key=score)


staffed_mend = once_a_shop(best_mend)  # the exact solver has no say there, and several tables need it
