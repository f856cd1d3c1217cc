"""Which shops the exact solver is given."""

import pickle
from typing import NamedTuple

from tsga.exact.horizon import horizon_of, likely_end
from tsga.exact.size import can_be_modelled
from tsga.search.settings import Settings
from tsga.shop.bounds import quick_bound, value_bound
from tsga.shop.model import Shop

MOST_STEPS = 1000  # in a schedule
MOST_LITERALS = 20_000
LOADING_SECONDS = 1.0  # for OR-Tools. With less time than that left, it is not used


class ShopToProve(NamedTuple):
    packed: bytes  # it travels with every task, and few need it
    bound: int  # of the objective, before any attempt


def is_small(shop: Shop, settings: Settings, most_steps: int = MOST_STEPS) -> bool:
    """Whether a run may use the exact solver on it. The horizon is a guess, so models are checked again."""
    if settings.preset != "fast" or not settings.fast.exact or shop.operation_count > MOST_LITERALS:
        return False
    if sum(min(len(route.operations) for route in job.routes) for job in shop.jobs) > most_steps:
        return False
    return can_be_modelled(shop, horizon_of(shop, likely_end(shop)), MOST_LITERALS)


def shop_to_prove(shop: Shop, settings: Settings) -> ShopToProve | None:
    """Not where changes are charged, since the least value is then not what the search is after."""
    if not is_small(shop, settings) or shop.situation.change_cost:
        return None
    from tsga.shop.bounds.load_relaxation import load_bound  # loads OR-Tools, which actors do without

    # The run's own copy of this bound comes when it comes, so it must not steer the attempts.
    bound = value_bound(shop, max(quick_bound(shop), load_bound(shop)))
    return ShopToProve(pickle.dumps(shop), bound)
