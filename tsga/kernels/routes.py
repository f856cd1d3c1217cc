"""Where a job's routes lie in the arrays."""

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.compiled import as_int, inner


@inner
def route_span(shop: ShopArrays, job: int, rank: int) -> tuple[int, int]:
    """The first operation of a job's route, and the one past its last."""
    route = as_int(shop.first_route[job]) + rank
    return as_int(shop.first_operation[route]), as_int(shop.first_operation[route + 1])


@inner
def route_count(shop: ShopArrays, job: int) -> int:
    return as_int(shop.first_route[job + 1]) - as_int(shop.first_route[job])


@inner
def route_length(shop: ShopArrays, route: int) -> int:
    """With every operation on its fastest machine."""
    begin = shop.first_operation[route]
    return shop.work_from[begin] if shop.first_operation[route + 1] > begin else 0
