"""A lower bound on the objective."""

from tsga.shop.bounds.alone import completions_alone
from tsga.shop.model import Shop
from tsga.shop.objectives import value_of


def value_bound(shop: Shop, makespan_bound: int) -> int:
    if shop.plant.objective == "makespan":
        return makespan_bound
    return value_of(shop, list(completions_alone(shop).values()))
