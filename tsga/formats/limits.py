"""The largest inputs that tsga reads. Each is checked before the work that it guards."""

from tsga.errors import InputError
from tsga.shop.checks.sizes import total_ticks
from tsga.shop.limits import MAX_OPERATIONS
from tsga.shop.model import Shop
from tsga.shop.ticks import MAX_TOTAL_TICKS

FILE_BYTES = 200_000_000
UNPACKED_BYTES = 500_000_000
CELLS = 30_000_000
ROWS = 2_000_000
BOM_LEVELS = 50
BOM_PARTS = 200_000  # over all orders
OPERATIONS = MAX_OPERATIONS


def check(source: str, count: float, limit: float, what: str) -> None:
    if count > limit:
        raise InputError(f"{source}: {count:,} {what}, and the limit is {limit:,}")


def check_shop(source: str, shop: Shop) -> None:
    check(source, shop.operation_count, OPERATIONS, "operations")
    total = total_ticks(shop)
    if total > MAX_TOTAL_TICKS:
        number = shop.plant.timescale.number
        raise InputError(
            f"{source}: the durations add up to {number(total):,}, and the limit on total time is "
            f"{number(MAX_TOTAL_TICKS):,}. Use a larger unit of time."
        )
