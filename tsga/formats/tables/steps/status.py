"""Steps that are finished or cancelled are not planned."""

from collections.abc import Mapping

from tsga.formats.tables.steps.draft import Draft
from tsga.shop.model import Operation, Route


def drop_cancelled_machines(draft: Draft, closed: Mapping[int, str]) -> None:
    """Where a step has others."""
    for steps in draft.routes.values() if closed else ():
        for _, entries in steps:
            entries[:] = [
                entry for entry in entries if closed.get(draft.rows[entry]) != "cancelled"
            ] or entries


def still_open(draft: Draft, job: str, routes: list[Route], closed: Mapping[int, str]) -> tuple[Route, ...]:
    """A finished step shows which route the job has taken. None is left of a job that is complete."""
    states = [_states(draft, job, route, closed) for route in routes]
    has_begun = any("finished" in its for its in states)
    rests = (
        _without(route, its)
        for route, its in zip(routes, states, strict=True)
        if "finished" in its or not has_begun
    )
    return tuple(route for route in rests if route.operations)


def _states(draft: Draft, job: str, route: Route, closed: Mapping[int, str]) -> list[str | None]:
    """By place. `needs` may have put the steps in another order than their rows."""
    by_name: dict[str, list[str | None]] = {}
    for name, entries in draft.routes[job, route.name]:
        states = (closed.get(draft.rows[entry]) for entry in entries)
        by_name.setdefault(name, []).append(next(filter(None, states), None))
    return [by_name[step.name].pop(0) for step in route.operations]


def _without(route: Route, states: list[str | None]) -> Route:
    """What needed a closed step needs what that one needed."""
    steps: list[Operation] = []
    stands_for: list[set[int]] = []
    for place, step in enumerate(route.operations):
        needs = set[int]().union(*(stands_for[needed] for needed in route.needs_of(place)))
        stands_for.append(needs if states[place] else {len(steps)})
        if not states[place]:
            steps.append(
                step._replace(needs=None if needs == {len(steps) - 1} - {-1} else tuple(sorted(needs)))
            )
    return Route(route.name, tuple(steps))
