"""Each machine's steps in time order, and when it is open."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from tsga.report.plan.steps import DONE, IN_TIME_ORDER, Step
from tsga.shop.calendars import Calendar, calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import NO_MACHINE, Shop
from tsga.shop.plant import FIRST, Downtime


class Queue(NamedTuple):
    """One machine's work. Times are open time, up to the makespan."""

    machine: str
    calendar: Calendar
    shifts: Calendar  # the calendar, were there no downtime
    downtime: list[Downtime]  # its own, its groups' and the whole plant's
    unlimited: bool  # then its steps overlap, and none waits for another
    steps: list[Step]  # earliest first
    busy: int
    changeovers: int
    open: int

    @property
    def utilisation(self) -> float | None:
        if self.unlimited:
            return None
        return self.busy / self.open if self.open else 0.0

    def worst_downtime(self, begin: int, end: int) -> Downtime | None:
        """The one that takes the most of its shifts between these moments, if any does."""

        def lost(row: Downtime) -> int:
            return self.shifts.open_between(max(begin, row.begin), min(end, row.end))

        rows = (row for row in self.downtime if row.begin < end and row.end > begin and lost(row))
        return max(rows, key=lost, default=None)


def queues_of(shop: Shop, steps: list[Step], begin: int, end: int) -> list[Queue]:
    """By name. It also tells each step its calendar, and what lies before it on its machine."""
    plant, changeovers = shop.plant, Changeovers(shop.plant)
    by_machine: dict[str, list[Step]] = {machine: [] for machine in shop.machines}
    for step in sorted(steps, key=IN_TIME_ORDER):
        if step.machine != NO_MACHINE:
            by_machine.setdefault(step.machine, []).append(step)  # history may name any machine
    groups = {machine.name: machine.groups for machine in plant.machines}
    shifts = calendars_of(replace(plant, downtime=()), by_machine)
    queues = []
    for machine, calendar in calendars_of(plant, sorted(by_machine, key=natural_order)).items():
        its_steps, unlimited = by_machine[machine], machine in plant.unlimited
        occupying = [step for step in its_steps if step.occupies]
        _set_calendars(occupying, calendar, shifts[machine])
        for before, step in pairwise(occupying if machine in plant.ovens else ()):
            step.shares_load = step.start == before.start
        if not unlimited:
            _link(occupying, changeovers)
        scopes = {None, machine, *groups.get(machine, ())}
        downtime = [row for row in plant.downtime if row.machine in scopes]
        busy = sum(step.work for step in its_steps if not step.shares_load)
        changing = sum(step.changeover for step in its_steps)
        times = busy, changing, calendar.open_between(begin, max(begin, end))
        queues.append(Queue(machine, calendar, shifts[machine], downtime, unlimited, its_steps, *times))
    return queues


def natural_order(name: str) -> list[tuple[int, str]]:
    """A sort key that puts M2 before M10."""
    parts = re.split(r"0*([0-9]+)", name.casefold())
    return [(len(part) if index % 2 else 0, part) for index, part in enumerate(parts)]


def _set_calendars(steps: list[Step], calendar: Calendar, shifts: Calendar) -> None:
    """A step that was done wholly outside the shifts keeps none."""
    for step in steps:
        work = calendar.open_between(step.start, step.end)
        if work or step.state != DONE:
            step.calendar, step.shifts, step.work = calendar, shifts, work


def _link(steps: list[Step], changeovers: Changeovers) -> None:
    """History may overlap, or skip a changeover."""
    previous = None
    for step in steps:
        if previous and step.shares_load:
            step.previous, step.machine_ready = previous.previous, previous.machine_ready
            previous = step
            continue
        step.previous = previous
        step.machine_ready = step.machine_free
        if needed := changeovers.between(step.machine, previous.family if previous else FIRST, step.family):
            _place_changeover(step, needed)
        if previous is None or step.end >= previous.end:
            previous = step


def _place_changeover(step: Step, needed: int) -> None:
    calendar, free = step.calendar, step.machine_free
    room = calendar.open_between(free, step.start)
    step.changeover = min(needed, room)
    step.machine_ready = calendar.finish(free, step.changeover)
    step.changeover_span = calendar.book(calendar.finish(free, room - step.changeover), step.changeover)
