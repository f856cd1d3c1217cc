"""What the model takes for granted, and a JSON file that someone wrote may still break."""

from collections.abc import Iterator

from tsga.shop.model import Shop
from tsga.shop.situation import TimeOfDay


def flaws(shop: Shop) -> Iterator[tuple[str, str]]:
    """Each one's place and cause."""
    timescale = shop.plant.timescale
    if timescale.start and not timescale.unit:
        yield "plant.timescale", "a start needs a unit"
    lengths = {}
    for number, job in enumerate(shop.jobs):
        for index, route in enumerate(job.routes):
            lengths[job.name, route.name] = len(route.operations)
            for place, step in enumerate(route.operations):
                at = f"jobs[{number}].routes[{index}].operations[{place}]"
                if any(needed >= place for needed in step.needs or ()):
                    yield f"{at}.needs", "must list earlier operations, by their places from 0"
                if len(step.per_piece) not in (0, len(step.options)):
                    yield f"{at}.includes_per_piece", "must have a number for each option"
                for key in ("operators", "attended"):
                    if len(getattr(step, key)) not in (0, len(step.options)):
                        yield f"{at}.{key}", "must have an entry for each option"
                if step.transfer == 0:
                    yield f"{at}.transfer", "must be above 0"
    for key in ("done", "running", "pinned"):
        for index, placed in enumerate(getattr(shop.situation, key)):
            if placed.place >= lengths.get((placed.job, placed.route), 0):
                yield f"situation.{key}[{index}]", "names no step of this shop"
    for index, row in enumerate(shop.situation.progress):
        if timescale.start is None and any(isinstance(at, TimeOfDay) for at in (row.start, row.end)):
            yield f"situation.progress[{index}]", "a time of day needs the plan's start"
    for index, row in enumerate(shop.situation.known):
        if not isinstance(row.start, int) or isinstance(row.end, TimeOfDay) or row.as_of is None:
            yield f"situation.known[{index}]", "needs its start, end and as_of as numbers"
