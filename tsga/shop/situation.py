"""Where a plan that is made again starts from."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from tsga.errors import InputError
from tsga.shop.schedule import Booking

FREE = "free"  # in place of a start: the step is pinned no longer
EARLIER_PLAN = "the earlier plan"


class TimeOfDay(NamedTuple):
    """With no date. It stands for the latest such time by now, which is known only when a plan is made."""

    seconds: int


class Progress(NamedTuple):
    """A row of the `progress` table, as it was reported."""

    job: str
    route: str | None
    operation: str
    machine: str | None
    start: int | TimeOfDay | None
    end: int | TimeOfDay | None
    done: bool | None = None  # False in a row that says nothing else: the step has not begun
    pieces: Fraction | None = None  # good ones, made in this row's time
    left: int | None = None  # working time that is still needed
    pieces_left: Fraction | None = None
    scrap: Fraction = Fraction(0)  # pieces that were lost here, and must be made again from the first step
    frees: bool = False  # it takes the step's pin away
    apart: bool = False  # it was given apart from the plant's own tables
    # These two are for a row that an earlier plan handed on, which is therefore no news.
    as_of: int | None = None  # that plan's now
    was_pin: bool = False
    operator: str | None = None
    tool: str | None = None

    @classmethod
    def of(cls, booking: Booking, *, ended: bool, **more: Any) -> "Progress":
        """The row that says that a step went so."""
        end, operator, tool = booking[5:]
        return cls(*booking[:5], end if ended else None, operator=operator, tool=tool, **more)

    @property
    def has_ended(self) -> bool:
        return self.end is not None or bool(self.done)

    @property
    def label(self) -> str:
        return f"job {self.job} operation {self.operation}"

    @property
    def says_more_than_a_start(self) -> bool:
        amounts = self.left is not None or self.pieces_left is not None or self.pieces or self.scrap
        return self.has_ended or bool(amounts)

    @property
    def has_begun(self) -> bool:
        """Or is pinned."""
        return self.start is not None or self.says_more_than_a_start

    @property
    def is_blank(self) -> bool:
        return not (self.has_begun or self.frees or self.done is False or self.pieces == 0)

    def is_pin(self, now: int) -> bool:
        if not isinstance(self.start, int) or self.says_more_than_a_start:
            return False
        return self.start > now or (self.was_pin and self.start == now)


class Row(NamedTuple):
    source: str  # blank for what an earlier plan handed on
    said: Progress

    def refused(self, cause: str) -> InputError:
        return InputError(f"{self.source or EARLIER_PLAN}: {self.said.label}: {cause}")


class Placement(NamedTuple):
    """A booking that has been matched to a step of today's shop."""

    job: str
    route: str
    place: int  # in the route
    machine: str
    start: int
    end: int
    operator: str | None = None
    tool: str | None = None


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
    # All that is known of each step by now, with nothing left open. The next plan starts from it.
    known: tuple[Progress, ...] = ()
    now_is_given: bool = field(default=False, compare=False)  # for this plan alone, so it may go back
    # Where each row of `progress` stood, such as "progress.csv, row 4". Only messages use it.
    progress_sources: tuple[str, ...] = field(default=(), compare=False)

    @property
    def is_settled(self) -> bool:
        """Whether it holds more than a plant's tables say."""
        return self != Situation(self.now, self.progress)

    @property
    def rows(self) -> list[Row]:
        sources = self.progress_sources or [f"progress, row {at + 1}" for at in range(len(self.progress))]
        return list(map(Row, sources, self.progress))
