"""Routes in which a step has further turns: each is a namesake that follows it, and has `pieces`."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from tsga.shop.model import Job, Operation, Route, Shop
from tsga.shop.schedule import Booking


def with_further_turns(
    route: Route, further: Mapping[int, Sequence[Operation]], with_rest: Collection[int]
) -> tuple[Route, list[int]]:
    """And the new place of each old one. Work that is still to come waits for every rest before it."""
    sizes = [1 + len(further.get(place, ())) for place in range(len(route.operations))]
    places = list(accumulate(sizes, initial=0))
    rests_before: list[set[int]] = []
    steps: list[Operation] = []
    for place, step in enumerate(route.operations):
        needs = route.needs_of(place)
        rests = {places[needed + 1] - 1 for needed in needs if needed in with_rest}
        rests_before.append(rests.union(*(rests_before[needed] for needed in needs)))
        awaited = set() if place in further else rests_before[place]
        steps.append(_needing(step, len(steps), {places[needed] for needed in needs} | awaited))
        for turn in further.get(place, ()):
            is_rest = place in with_rest and len(steps) == places[place + 1] - 1
            steps.append(
                _needing(turn, len(steps), {len(steps) - 1, *(rests_before[place] if is_rest else ())})
            )
    if any(step.needs is not None for step in steps):  # lots can overlap only between steps in a row
        steps = [step._replace(transfer=None) for step in steps]
    return Route(route.name, tuple(steps)), places


def without_further_turns(shop: Shop) -> Shop:
    if all(step.pieces is None for step in shop.operations()):
        return shop
    return replace(shop, jobs=tuple(map(_whole_job, shop.jobs)))


def earlier_for(shop: Shop) -> tuple[Booking, ...]:
    """Where a step has fewer turns than in the earlier schedule, the first ones have been joined."""
    earlier = shop.situation.earlier
    surplus = Counter(booking[:3] for booking in earlier)
    if len(surplus) == len(earlier):
        return earlier
    turns = Counter(
        (job.name, route.name, step.name)
        for job in shop.jobs
        for route in job.routes
        for step in route.operations
    )
    surplus = Counter({key: count - turns[key] for key, count in surplus.items() if turns[key]})
    joined = set()
    for booking in sorted(earlier, key=lambda booking: booking.start):
        if surplus[booking[:3]] > 0:
            surplus[booking[:3]] -= 1
            joined.add(booking)
    return tuple(booking for booking in earlier if booking not in joined)


def _needing(step: Operation, place: int, needs: Collection[int]) -> Operation:
    before = tuple(sorted(needs))
    return step._replace(needs=None if before == (place - 1,)[:place] else before)


def _whole_job(job: Job) -> Job:
    return job._replace(routes=tuple(map(_whole_route, job.routes)))


def _whole_route(route: Route) -> Route:
    kept = [place for place, step in enumerate(route.operations) if step.pieces is None]
    if len(kept) == len(route.operations):
        return route
    steps = (
        _needing(route.operations[old], new, [kept.index(at) for at in route.needs_of(old) if at in kept])
        for new, old in enumerate(kept)
    )
    return Route(route.name, tuple(steps))
