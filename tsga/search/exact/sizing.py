"""Which shops the exact solver is given."""

import pickle
import sys
from typing import NamedTuple

from tsga.exact.horizon import horizon_of, likely_end
from tsga.exact.size import can_be_modelled
from tsga.search.settings import Settings
from tsga.shop.bounds import quick_bound, value_bound
from tsga.shop.model import Shop

MOST_STEPS = 1000  # in a schedule
MOST_STEPS_AT_ONCE = 80  # up to here, a proof is often quicker than the search's first iterations
MOST_LITERALS = 20_000
LOADING_SECONDS = 1.0  # for OR-Tools. With less time than that left, it is not loaded


class ShopToProve(NamedTuple):
    packed: bytes  # it travels with every task, and few need it
    bound: int  # of the objective, before any attempt
    at_once: bool  # whether the first iteration makes an attempt


def is_small(shop: Shop, settings: Settings, most_steps: int = MOST_STEPS) -> bool:
    """Whether a run may use the exact solver on it. The horizon is a guess, so models are checked again."""
    if settings.preset != "fast" or not settings.fast.exact or shop.operation_count > MOST_LITERALS:
        return False
    if sum(min(len(route.operations) for route in job.routes) for job in shop.jobs) > most_steps:
        return False
    return can_be_modelled(shop, horizon_of(shop, likely_end(shop)), MOST_LITERALS)


def is_tried_at_once(shop: Shop, settings: Settings) -> bool:
    """If so, the load relaxation waits until that attempt has failed: a proof is sooner than its import."""
    return not shop.situation.change_cost and is_small(shop, settings, MOST_STEPS_AT_ONCE)


def loading_seconds() -> float:
    return 0.0 if "ortools.sat.python.cp_model" in sys.modules else LOADING_SECONDS


def shop_to_prove(shop: Shop, settings: Settings) -> ShopToProve | None:
    """Not where changes are charged, since the least value is then not what the search is after."""
    if not is_small(shop, settings) or shop.situation.change_cost:
        return None
    at_once = is_tried_at_once(shop, settings)
    # The run's own copy of the relaxation's bound comes when it comes, so it must not steer the attempts.
    bound = value_bound(shop, quick_bound(shop)) if at_once else relaxed_bound(shop)
    return ShopToProve(pickle.dumps(shop), bound, at_once)


def relaxed_bound(shop: Shop) -> int:
    """Of the objective, with the load relaxation."""
    bound = quick_bound(shop)
    if shop.plant.objective == "makespan":
        from tsga.shop.bounds.load_relaxation import load_bound  # loads OR-Tools, which actors do without

        bound = max(bound, load_bound(shop))
    return value_bound(shop, bound)
