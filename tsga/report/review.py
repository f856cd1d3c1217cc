"""All that the reports say of a schedule. It is worked out once, so they cannot disagree."""

from functools import lru_cache
from typing import NamedTuple

from tsga.report.lateness.orders import Order, orders_of
from tsga.report.plan.differences import Differences, since_earlier_schedule
from tsga.report.plan.load import Loads, loads_of
from tsga.report.plan.plan import Plan
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule


class Review(NamedTuple):
    plan: Plan
    orders: list[Order]
    loads: Loads | None  # of a dated plan
    differences: Differences | None  # of a replan


@lru_cache(maxsize=1)
def review_of(shop: Shop, schedule: Schedule) -> Review:
    """The closing lines ask for the same one as the reports before them."""
    plan = Plan(shop, schedule)
    loads = loads_of(plan) if plan.is_dated else None
    return Review(plan, orders_of(plan), loads, since_earlier_schedule(plan))
