"""Moves that carry a step along the line."""

import math

from tsga.kernels.arrays import NONE
from tsga.kernels.chance import uniform
from tsga.kernels.compiled import as_int, inner, routine
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.booking import slot_of
from tsga.kernels.staffed.moves.dragging import drag, happens
from tsga.kernels.staffed.tables import Line, Staffing
from tsga.kernels.staffed.timing import is_in_line

Edited = tuple[int, int]
UNCHANGED = -1


@inner
def exponential(line: Line, mean: float) -> float:
    return -mean * math.log(1 - uniform(line.random))


@inner
def waits(plant: Plant, staffing: Staffing, line: Line, place: int) -> bool:
    return staffing.ways[plant.options[line.trial.options[place]].choice].is_waiting


@inner
def joins(plant: Plant, staffing: Staffing, line: Line, place: int) -> bool:
    """Whether the step there asks for the load of the one before it."""
    if not (0 < place < line.tally[0].count and waits(plant, staffing, line, place)):
        return False
    options = line.trial.options
    return plant.options[options[place]].machine == plant.options[options[place - 1]].machine


@routine
def carry(plant: Plant, staffing: Staffing, line: Line, origin: int, target: int) -> Edited:
    """A step on an oven may go with its whole load."""
    first = last = origin
    if happens(line, 0.5):
        while joins(plant, staffing, line, first):
            first -= 1
        while joins(plant, staffing, line, last + 1):
            last += 1
    while target < first and joins(plant, staffing, line, target):
        target -= 1
    while last < target and joins(plant, staffing, line, target + 1):
        target += 1
    if first <= target <= last:
        return as_int(UNCHANGED), as_int(UNCHANGED)
    drag(plant, line, first if target > last else last, target, last - first + 1)
    return min(first, target), max(last, target)


@inner
def shift(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step passes about one step of each machine, either way."""
    distance = 1 + int(exponential(line, 1.5 * len(plant.machines)))
    target = place + distance if happens(line, 0.5) else place - distance
    return carry(plant, staffing, line, place, min(max(0, target), line.tally[0].count - 1))


@inner
def hop(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step passes the one that it waits for, and perhaps a few more, or that one lets it pass."""
    booked = line.kept.booked[slot_of(plant, line.kept.options[place])]
    slot = booked.blocker if booked.blocker != NONE else booked.previous
    while is_in_line(plant, line, line.kept.booked[slot].previous) and happens(line, 0.3):
        slot = line.kept.booked[slot].previous
    if not is_in_line(plant, line, slot):
        return as_int(UNCHANGED), as_int(UNCHANGED)
    other = as_int(line.kept.booked[slot].place)
    origin, target = (place, other) if happens(line, 0.5) else (other, place)
    return carry(plant, staffing, line, origin, target)
