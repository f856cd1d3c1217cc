"""Whether tables gave back the shop that was written. They have one spelling for what the model has two."""

from dataclasses import fields, replace
from typing import Any

from tsga.formats.findings import quoted
from tsga.shop.calendars import DAY_SECONDS
from tsga.shop.model import Job, Shop
from tsga.shop.plant import Machine, Plant


def first_difference(shop: Shop, copy: Shop) -> str | None:
    """What would change, in words."""
    if shop == copy:
        return None
    copies = [*map(_job, copy.jobs), None]
    for job, other in zip(shop.jobs, copies, strict=False):
        if _job(job) != other:
            return (
                f"a table cannot hold job {quoted(job.name)} as it is: in a table, names that differ only in "
                "case, spacing or a last full stop are one, numbered operations run by number, a repeated "
                "operation is one step, and a 0 beside other machines' times means that the machine cannot "
                "do the step"
            )
    ours, theirs = (_parts(_plant(its.plant)) | _parts(its.situation) for its in (shop, copy))
    changed = [part for part in ours if ours[part] != theirs[part]]
    if changed or len(copy.jobs) != len(shop.jobs):
        return f"tables cannot hold the plant's {(changed or ['jobs'])[0]} exactly"
    return None


def _parts(whole: Any) -> dict[str, Any]:
    return {part.name: getattr(whole, part.name) for part in fields(whole) if part.compare}


def _job(job: Job) -> Job:
    routes = tuple(
        route._replace(
            operations=tuple(
                step._replace(family=job.family_of(step), needs=route.needs_of(place), per_piece=())
                for place, step in enumerate(route.operations)
            )
        )
        for route in job.routes
    )
    return job._replace(routes=routes, product=job.product or job.name)


def _plant(plant: Plant) -> Plant:
    first_rows = {row[:3]: row for row in reversed(plant.changeovers)}
    return replace(
        plant,
        machines=tuple(machine for machine in plant.machines if machine != Machine(machine.name)),
        shifts=tuple(
            sorted({shift._replace(closes=shift.closes % DAY_SECONDS) for shift in plant.shifts}, key=str)
        ),
        changeovers=tuple(sorted(first_rows.values(), key=str)),
    )
