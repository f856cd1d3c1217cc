"""Hold each job to one of its routes."""

import csv
import dataclasses

from tsga.errors import InputError
from tsga.shop.model import Route, Shop
from tsga.shop.remaining import jobs_left


def hold_routes(shop: Shop, routes: str) -> Shop:
    """`routes` is "free", "shortest" (the first of equals), or a route label for each job, as in "1,1,2".

    A job whose route is fixed by a step that is done, running or pinned keeps it.
    """
    if routes == "free":
        return shop
    if routes == "shortest":
        held = [min(left.routes, key=lambda route: route.least_ticks) for left in jobs_left(shop)]
    else:
        held = _named_routes(shop, routes)
    jobs = tuple(job._replace(routes=(route,)) for job, route in zip(shop.jobs, held, strict=True))
    return dataclasses.replace(shop, jobs=jobs)


def _named_routes(shop: Shop, text: str) -> list[Route]:
    try:  # as a row of CSV, so that a label with a comma can be quoted
        labels = [label.strip() for label in next(csv.reader([text], skipinitialspace=True))]
    except csv.Error as error:
        raise InputError("routes: write the route labels on one line, with commas between") from error
    if len(labels) != len(shop.jobs):
        raise InputError(
            f"routes: expected free, shortest or a route label for each of the {len(shop.jobs)} jobs, "
            f"with commas between; {text!r} has {len(labels)}"
        )
    held, problems = [], []
    for job, left, label in zip(shop.jobs, jobs_left(shop), labels, strict=True):
        matches = [route for route in job.routes if route.name == label] or [
            route for route in job.routes if route.name.casefold() == label.casefold()
        ]
        if not matches:
            names = ", ".join(route.name for route in job.routes)
            problems.append(f"routes: job {job.name} has no route {label!r}; it has {names}")
        elif matches[0] not in left.routes:
            problems.append(f"routes: job {job.name} has begun or is pinned on route {left.routes[0].name}")
        held += matches[:1]
    if problems:
        raise InputError(*problems)
    return held
