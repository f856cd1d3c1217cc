"""A *helper* is one operator or one tool. A step holds it beside its machine."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from tsga.shop.calendars import Calendar, calendars_of
from tsga.shop.model import Operation
from tsga.shop.plant import Machine, Operator, Plant, member_names


class Helper(NamedTuple):
    name: str
    post: str  # `Setter`, for `Setter 2`
    skills: frozenset[str]  # with both those names, and without case
    calendar: Calendar

    def answers_to(self, wanted: str) -> bool:
        return wanted.casefold() in self.skills


class Staff(NamedTuple):
    """By name."""

    operators: dict[str, Helper]
    tools: dict[str, Helper]


@lru_cache(maxsize=4)
def staff_of(plant: Plant) -> Staff:
    tools = (Operator(tool.name, number=tool.number) for tool in plant.tools)
    return Staff(_helpers(plant, plant.operators), _helpers(plant, tools))


def helper_names(plant: Plant) -> list[str]:
    """All that downtime may call them."""
    posts = [(its.name, its.number) for its in plant.operators] + list(plant.tools)
    return list(dict.fromkeys(name for post in posts for name in (post[0], *member_names(*post))))


def row_for(step: Operation, machine: str, operator: Helper | None) -> int | None:
    """The option that counts for them on that machine: one that names them, or else the quickest."""
    rows = []
    for row, option in enumerate(step.options):
        if option.machine == machine:
            wanted = step.operators[row] if step.attended_ticks(row) else None
            if wanted and operator and operator.answers_to(wanted):
                names = [name.casefold() != wanted.casefold() for name in (operator.name, operator.post)]
                rows.append((names, option.ticks, row))
            elif not (wanted or operator):
                rows.append(([], option.ticks, row))
    return min(rows)[-1] if rows else None


def _helpers(plant: Plant, posts: Iterable[Operator]) -> dict[str, Helper]:
    members = {name: post for post in posts for name in member_names(post.name, post.number)}
    as_machines = tuple(Machine(name, (post.name,), post.calendars) for name, post in members.items())
    calendars = calendars_of(replace(plant, machines=as_machines), members)
    return {
        name: Helper(
            name, post.name, frozenset(map(str.casefold, (name, post.name, *post.skills))), calendars[name]
        )
        for name, post in members.items()
    }
