"""Where a plan that is made again starts from."""

from dataclasses import dataclass, field
from typing import NamedTuple

from tsga.shop.schedule import Booking


class Progress(NamedTuple):
    """A row of the `progress` table, as it was reported."""

    job: str
    route: str | None
    operation: str
    machine: str | None
    start: int
    end: int | None


class Placement(NamedTuple):
    """A booking that has been matched to a step of today's shop."""

    job: str
    route: str
    place: int  # in the route
    machine: str
    start: int
    end: int


@dataclass(frozen=True)
class Situation:
    """`now` and `progress` are read. The rest is settled from them and an earlier schedule, before a run.

    A job with a step that is done, running or pinned keeps that step's route.
    """

    now: int = 0
    progress: tuple[Progress, ...] = ()
    done: tuple[Placement, ...] = ()  # history, whatever rules it breaks
    running: tuple[Placement, ...] = ()  # begun by now, with the ends that they are due to have
    pinned: tuple[Placement, ...] = ()  # still to start, frozen ones included; every rule holds for them
    earlier: tuple[Booking, ...] = ()  # the schedule that changes are counted against, as it was
    change_cost: int = 0  # ticks of the objective for each changed step
    # Where each row of `progress` stood, such as "progress.csv, row 4". Only messages use it.
    progress_sources: tuple[str, ...] = field(default=(), compare=False)
