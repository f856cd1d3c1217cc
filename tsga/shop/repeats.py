"""Tell which booking is which step, when an operation's name returns later in a route."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter

from tsga.shop.model import Operation
from tsga.shop.schedule import Booking

_SPAN = attrgetter("start", "end")


def in_route_order(bookings: Sequence[Booking], steps: Sequence[Operation]) -> list[Booking]:
    """One booking for each of the steps that share a name: by time, and by machine where times tie."""
    ordered: list[Booking] = []
    for _, group in groupby(sorted(bookings, key=_SPAN), _SPAN):
        tied = list(group)
        if len(tied) > 1:
            tied = _by_machine(tied, steps[len(ordered) : len(ordered) + len(tied)]) or tied
        ordered += tied
    return ordered


def _by_machine(tied: list[Booking], steps: Sequence[Operation]) -> list[Booking] | None:
    """A bipartite matching of steps to bookings on machines that they can use, if there is one."""
    length = tied[0].end - tied[0].start
    usable = [[machine for machine, ticks in step.options if ticks == length] for step in steps]
    spare: dict[str, list[Booking]] = defaultdict(list)
    for booking in tied:
        spare[booking.machine].append(booking)
    held: dict[str, dict[int, Booking]] = defaultdict(dict)

    for newcomer in range(len(steps)):
        # Breadth first, for a chain of steps that can each move over and so free a booking.
        wanted_by: dict[str, tuple[int, str | None]] = dict.fromkeys(usable[newcomer], (newcomer, None))
        queue = list(wanted_by)
        free = next((machine for machine in queue if spare[machine]), None)
        while free is None and queue:
            full = queue.pop(0)
            for step in held[full]:
                for machine in usable[step]:
                    if machine not in wanted_by:
                        wanted_by[machine] = step, full
                        queue.append(machine)
            free = next((machine for machine in queue if spare[machine]), None)
        if free is None:
            return None
        while free is not None:
            step, left = wanted_by[free]
            held[free][step] = spare[free].pop()
            if left is not None:
                spare[left].append(held[left].pop(step))
            free = left
    matched = {step: booking for bookings in held.values() for step, booking in bookings.items()}
    return [matched[step] for step in range(len(steps))]
