"""Work something out once for a shop."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from tsga.shop.model import Shop

Answer = TypeVar("Answer")

SHOPS_REMEMBERED = 2  # a search and a question may run side by side


def once_a_shop(work: Callable[[Shop], Answer]) -> Callable[[Shop], Answer]:
    """By identity. `lru_cache` would compare all of a shop with an equal one on every call."""
    latest: list[tuple[Shop, Answer]] = []

    @wraps(work)
    def remembered(shop: Shop) -> Answer:
        for known, answer in tuple(latest):
            if known is shop:
                return answer
        answer = work(shop)
        latest[:] = [(shop, answer), *latest][:SHOPS_REMEMBERED]
        return answer

    return remembered
