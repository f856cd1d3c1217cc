"""All that a real plant has besides its jobs. Moments are ticks from the plan's start."""

from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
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
    batch: Fraction | None = None  # how much one load holds, if it is an oven


class Operator(NamedTuple):
    """A post, or several like ones."""

    name: str
    skills: tuple[str, ...] = ()
    calendars: tuple[str, ...] = ()
    number: int = 1


class Tool(NamedTuple):
    name: str
    number: int = 1


class Shift(NamedTuple):
    """Open time, every week or on one date. If `closes` is not after `opens`, it ends on the next day."""

    calendar: str
    day: int | date  # Monday is 0
    opens: int  # seconds after midnight
    closes: int


class Downtime(NamedTuple):
    machine: str | None  # or a group, an operator or a tool; None for all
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
    operators: tuple[Operator, ...] = ()
    tools: tuple[Tool, ...] = ()

    @cached_property
    def unlimited(self) -> frozenset[str]:
        """The machines that have no queue."""
        return frozenset(machine.name for machine in self.machines if machine.unlimited)

    @cached_property
    def ovens(self) -> dict[str, Fraction]:
        """How much a load of each holds."""
        return {machine.name: machine.batch for machine in self.machines if machine.batch is not None}

    @property
    def helper_fields(self) -> tuple[str, ...]:
        """The fields of a booking that its schedules show besides the usual ones."""
        return ("operator",) * bool(self.operators) + ("tool",) * bool(self.tools)


def member_names(name: str, count: int) -> list[str]:
    """Of like machines, operators or tools."""
    return [name] if count == 1 else [f"{name} {number}" for number in range(1, count + 1)]
