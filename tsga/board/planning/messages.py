"""What passes between the board and its planner."""

from pathlib import Path
from typing import Any, NamedTuple

from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule


class WarmUp(NamedTuple):
    is_staffed: bool


class Search(NamedTuple):
    plan: int
    shop: Shop
    seconds: float
    folder: Path
    chart: Path


class Stop(NamedTuple):
    plan: int


class Ask(NamedTuple):
    number: int
    shop: Shop
    order: str


class Begun(NamedTuple):
    plan: int


class Improved(NamedTuple):
    """Its chart has been written."""

    plan: int


class Ended(NamedTuple):
    plan: int
    outcome: str
    messages: list[str]
    summary: dict[str, Any] | None


class Answered(NamedTuple):
    number: int
    schedules: tuple[Schedule, Schedule] | Exception
