"""All that a real plant has besides its jobs. Moments are ticks from the plan's start."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from tsga.shop.timescale import Timescale

OBJECTIVES = ("makespan", "tardiness", "late-jobs", "max-tardiness", "flow-time")
NO_MACHINE = "none"  # in a machine's place: the step only takes time, as a wait does
UNLIMITED = "unlimited"  # in place of a count of like machines
ANY_FAMILY = "*"
FIRST = "(first)"  # the family of a machine that has done nothing yet


class Machine(NamedTuple):
    name: str
    groups: tuple[str, ...] = ()
    calendars: tuple[str, ...] = ()  # it is open whenever one of them is; with none, always
    unlimited: bool = False  # it does any number of steps at once, as a subcontractor does


class Shift(NamedTuple):
    """Open time, every week or on one date. If `closes` is not after `opens`, it ends on the next day."""

    calendar: str
    day: int | date  # Monday is 0
    opens: int  # seconds after midnight
    closes: int


class Downtime(NamedTuple):
    machine: str | None  # or a group; None for all
    begin: int
    end: int
    reason: str | None = None


class Changeover(NamedTuple):
    machine: str | None  # or a group; None for all
    before: str  # a family, ANY_FAMILY or FIRST
    after: str  # a family or ANY_FAMILY
    ticks: int


@dataclass(frozen=True)
class Plant:
    machines: tuple[Machine, ...] = ()  # one that is not listed is always open, and in no group
    shifts: tuple[Shift, ...] = ()
    downtime: tuple[Downtime, ...] = ()
    changeovers: tuple[Changeover, ...] = ()
    timescale: Timescale = field(default_factory=Timescale)
    objective: str = "makespan"

    @cached_property
    def unlimited(self) -> frozenset[str]:
        """The machines that have no queue."""
        return frozenset(machine.name for machine in self.machines if machine.unlimited)
