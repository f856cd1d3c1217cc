"""From all that a builder has collected to a shop that has been checked."""

import warnings
from collections.abc import Mapping, Sequence

from tsga.errors import InputError, InputWarning
from tsga.shop.builder.values import lookalikes
from tsga.shop.checks import problems
from tsga.shop.checks.names import unknown, unknown_families, unknown_machines
from tsga.shop.model import Job, Route, Shop
from tsga.shop.ordering import Ordering, members_by_group
from tsga.shop.plant import Plant
from tsga.shop.situation import Situation


def assembled(
    name: str,
    products: Mapping[str, Sequence[Route]],
    orders: Sequence[Job],
    plant: Plant,
    situation: Situation,
) -> Shop:
    """`orders` are jobs that have no routes yet. With none, each product is one job."""
    if not products:
        raise InputError("the shop has no jobs: call add_route first")
    groups = members_by_group(plant.machines)
    ordering, jobs, found = Ordering(groups), [], []
    for order in orders or [Job(product, ()) for product in products]:
        product = order.product or order.name
        if product not in products:
            found.append(f"job {order.name}: {unknown('product', product, products)}")
        jobs.append(order._replace(routes=ordering.routes(products.get(product, ()), order.quantity)))
    shop = Shop(tuple(jobs), name, plant, situation)

    listed = [machine.name for machine in plant.machines]
    found += [f"{name} is both a machine and a group: rename one" for name in listed if name in groups]
    found += lookalikes(products, "products" if orders else "jobs")
    found += lookalikes((order.name for order in orders), "jobs")
    found += lookalikes((*shop.machines, *listed, *groups), "machines")
    for product, routes in products.items():
        found += lookalikes((route.name for route in routes), f"job {product}: routes")
    found += unknown_machines(plant, products) + problems(shop)
    if found:
        raise InputError(*found)
    for note in unknown_families(plant, products):
        warnings.warn(note, InputWarning, stacklevel=3)
    return shop
