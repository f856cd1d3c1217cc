"""Which shops the exact solver is given. Nothing here loads OR-Tools."""

import pickle

from tsga.exact.horizon import horizon_of, likely_end
from tsga.exact.size import can_be_modelled, literal_count
from tsga.search.settings import Settings
from tsga.shop.model import Shop

MOST_STEPS = 1000  # in a schedule
MOST_LITERALS = 20_000
LOADING_SECONDS = 1.0  # for OR-Tools. With less time than that left, it is not used


def is_small(shop: Shop, settings: Settings, most_steps: int = MOST_STEPS) -> bool:
    """Whether a run may use the exact solver on it."""
    if settings.preset != "fast" or not settings.fast.exact or shop.operation_count > MOST_LITERALS:
        return False
    if sum(min(len(route.operations) for route in job.routes) for job in shop.jobs) > most_steps:
        return False
    horizon = horizon_of(shop, likely_end(shop))
    return literal_count(shop, horizon) <= MOST_LITERALS and can_be_modelled(shop, horizon)


def shop_to_prove(shop: Shop, settings: Settings) -> bytes | None:
    """Packed, because it travels with every task and few need it.

    Where changes are charged, the least value is not what the search is after.
    """
    return pickle.dumps(shop) if is_small(shop, settings) and not shop.situation.change_cost else None
