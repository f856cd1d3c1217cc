"""Lower bounds, in ticks, that hold over every choice of routes and machines."""

from tsga.shop.bounds.alone import completions_alone
from tsga.shop.bounds.quick import quick_bound
from tsga.shop.bounds.value import value_bound

__all__ = ["completions_alone", "quick_bound", "value_bound"]
