"""The answer: where and when each operation of the chosen routes runs."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple


class Booking(NamedTuple):
    """One operation on one machine. Times are in ticks."""

    job: str
    route: str
    operation: str
    machine: str
    start: int
    end: int
    operator: str | None = None
    tool: str | None = None


@dataclass(frozen=True)
class Schedule:
    """tsga lists bookings by job, in route order. A schedule that was edited may list them in any order."""

    bookings: tuple[Booking, ...]

    @cached_property
    def makespan(self) -> int:
        """The last end. In a plant a wait may follow it; `objectives.score_of` counts that."""
        return max((booking.end for booking in self.bookings), default=0)

    @cached_property
    def routes(self) -> dict[str, str]:
        """Each job's chosen route."""
        return {booking.job: booking.route for booking in self.bookings}
