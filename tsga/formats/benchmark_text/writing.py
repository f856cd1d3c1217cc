"""Write a shop as bare numbers, if numbers can hold it."""

import re

from tsga.errors import InputError
from tsga.formats.benchmark_text import fjs, orlib
from tsga.formats.cells.durations import has_zero_beside_times
from tsga.formats.findings import quoted
from tsga.formats.shop_json import has_plant_data
from tsga.shop.model import Shop
from tsga.shop.ticks import TICKS_PER_UNIT, to_text


def dumps(shop: Shop, format: str) -> bytes:
    _check(shop, format)
    numbers = {machine: number for number, machine in enumerate(sorted(shop.machines, key=_natural))}
    first = 1 if format == "fjs" else 0
    # Machines that are numbered already keep their numbers, idle ones between them included.
    if all(re.fullmatch(r"0|[1-9][0-9]{0,3}", name) and int(name) >= first for name in numbers):
        kept = {name: int(name) - first for name in numbers}
        numbers = kept if format == "fjs" or "0" in kept else numbers
    jobs = [
        [[(numbers[machine], to_text(ticks)) for machine, ticks in step.options] for step in route.operations]
        for job in shop.jobs
        for route in job.routes
    ]
    lines = (fjs if format == "fjs" else orlib).lines_of(jobs, max(numbers.values()) + 1)
    return "\n".join([*lines, ""]).encode()


def _natural(name: str) -> list[str]:
    """Sorts M2 before M10."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]


def _check(shop: Shop, format: str) -> None:
    title = "the .fjs format" if format == "fjs" else "the OR-Library format"
    if has_plant_data(shop):
        raise InputError(f"{title} holds only machines and durations, not a plant's orders, dates or rules")
    for job in shop.jobs:
        if len(job.routes) > 1:
            raise InputError(
                f"{title} cannot hold alternative routes, and job {quoted(job.name)} has {len(job.routes)}"
            )
        for step in job.routes[0].operations:
            if len(step.options) > 1 and format != "fjs":
                raise InputError(
                    f"{title} cannot hold alternative machines, which job {quoted(job.name)} has"
                )
            if has_zero_beside_times(step.options):
                raise InputError(
                    f"in {title} a 0 beside real times, which job {quoted(job.name)} has, "
                    "means that the machine cannot do the step"
                )
            for _, ticks in step.options:
                if ticks % TICKS_PER_UNIT:
                    raise InputError(
                        f"{title} holds only whole durations, and job {quoted(job.name)} has {to_text(ticks)}"
                    )
