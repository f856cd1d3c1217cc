"""An order's way through the plant, with each wait put where it really holds the order.

A wait for the saw costs nothing if the paint shop could not have taken the order any sooner. So the order is
thought to pass the saw at once, and to do all its waiting at the paint shop.
"""

from collections.abc import Iterable
from typing import NamedTuple

from tsga.report.lateness.occupancy import Occupancies, waits_for_machine
from tsga.report.plan.steps import PINNED, Step


class Leg(NamedTuple):
    step: Step
    ready: int
    start: int
    end: int

    @property
    def over(self) -> int:
        return self.end + self.step.operation.wait


def unhindered(steps: Iterable[Step], ready: int, *, downtime: bool = True) -> list[Leg]:
    """What is left of the steps, one after the other, each on its machine with nothing else to do."""
    legs: list[Leg] = []
    for step in steps:
        legs.append(Leg(step, ready, *step.booked_from(ready, downtime=downtime)))
        ready = legs[-1].over
    return legs


def as_planned(steps: Iterable[Step]) -> list[Leg]:
    return [Leg(step, step.ready, step.start, step.end) for step in steps]


def passage(steps: list[Step], parts_alone: int, occupancies: Occupancies) -> list[Leg]:
    """A leg a step. History stays as it was. `parts_alone` is the soonest that the first could be ready."""
    legs: list[Leg] = []
    # The waits so far: the place of the step that waited, and when it could have been ready.
    waits = [(0, parts_alone)] if parts_alone < steps[0].ready else []
    for place, step in enumerate(steps):
        ready = step.ready
        if step.begun:
            waits.clear()
        while waits and step.ready < step.start:
            first, soonest = waits[-1]
            sooner = unhindered(steps[first:place], soonest)
            arrival = sooner[-1].over if sooner else soonest
            if not _starts_no_sooner(step, arrival, occupancies):
                break
            legs[first:], ready = sooner, arrival
            waits.pop()
        legs.append(Leg(step, ready, step.start, step.end))
        if not step.begun and not step.starts_first_from(ready):
            waits.append((place, ready))
    return legs


def _starts_no_sooner(step: Step, arrival: int, occupancies: Occupancies) -> bool:
    """Whether the step would keep its start if its order came at this earlier moment."""
    chance, real_chance = step.first_chance(arrival), step.first_chance(step.ready)
    if chance >= step.start or step.state == PINNED or not step.is_prompt:
        return True
    if real_chance >= step.start or not waits_for_machine(step):
        return False
    head = occupancies[step.machine].run_heads[step]
    taken_from = head.changeover_span[0] if head.changeover else head.start
    if real_chance < taken_from:  # the machine is kept for the run, as the step does not fit before it
        return step.booked_from(arrival)[1] > taken_from
    return chance >= taken_from
