"""What a run is to solve, and how."""

from typing import NamedTuple

from tsga.search.encoding import Arrays, flatten
from tsga.search.presets import check_preset
from tsga.search.settings import Settings
from tsga.shop.bounds import quick_bound, value_bound
from tsga.shop.collector import no_garbage_collection
from tsga.shop.model import Shop
from tsga.shop.restrict import hold_routes


class Brief(NamedTuple):
    shop: Shop
    settings: Settings
    searched: Shop  # with any routes held
    arrays: Arrays
    lower_bound: int  # these two are known before any search
    value_bound: int

    @classmethod
    @no_garbage_collection()
    def of(cls, shop: Shop, settings: Settings) -> "Brief":
        """Raises InputError if the settings do not suit the shop."""
        check_preset(shop, settings)
        searched = hold_routes(shop, settings.routes)
        lower_bound = quick_bound(searched)
        bound = value_bound(searched, lower_bound)
        return cls(shop, settings, searched, flatten(searched, bound), lower_bound, bound)
