"""The schedule from which a plant with operators, tools or ovens is planned again."""

from tsga.shop.model import Shop
from tsga.shop.objectives import score_of
from tsga.shop.remembering import once_a_shop
from tsga.shop.replanning.carrying_on import carried_on, with_gaps_filled, with_way_given
from tsga.shop.schedule import Schedule


@once_a_shop
def best_mend(shop: Shop) -> Schedule:
    """Of the three ways to take a hold-up. It keeps every pin."""
    if not shop.situation.earlier:
        return carried_on(shop)
    filled = with_gaps_filled(shop)
    if filled and not score_of(shop, filled).changed:
        return filled
    mends = filter(None, (carried_on(shop), filled, with_way_given(shop)))
    return min(mends, key=lambda schedule: score_of(shop, schedule))
