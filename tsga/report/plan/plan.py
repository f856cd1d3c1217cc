"""A schedule by job and by machine."""

import re
from functools import cached_property
from typing import NamedTuple

from tsga.report.plan.steps import IN_TIME_ORDER, Step, link, steps_by_job
from tsga.shop.calendars import Calendar, calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import NO_MACHINE, Job, Shop
from tsga.shop.objectives import completions_of, value_of
from tsga.shop.placing import placements_of
from tsga.shop.schedule import Schedule


class Queue(NamedTuple):
    """One machine's work. Times are open time, up to the makespan."""

    machine: str
    calendar: Calendar
    steps: list[Step]  # earliest first
    busy: int
    changeovers: int
    open: int

    @property
    def utilisation(self) -> float:
        return self.busy / self.open if self.open else 0.0


class Plan:
    """The schedule must be feasible."""

    def __init__(self, shop: Shop, schedule: Schedule) -> None:
        self.shop, self.schedule = shop, schedule
        self.timescale = shop.plant.timescale
        self.by_job = steps_by_job(shop, placements_of(shop, schedule.bookings))
        self.steps = [step for steps in self.by_job.values() for step in steps]
        self.completions = completions_of(shop, schedule)
        self.begin = min(0, min(step.start for step in self.steps))  # history may precede the plan's start
        self.makespan = max(self.completions.values())
        self.value = value_of(shop, [self.completions[job.name] for job in shop.jobs])
        self.queues = self._queues()

    @property
    def is_dated(self) -> bool:
        return self.timescale.start is not None

    @cached_property
    def has_products(self) -> bool:
        return any(job.product not in (None, job.name) or job.quantity != 1 for job in self.shop.jobs)

    @property
    def has_due_dates(self) -> bool:
        return any(job.due is not None for job in self.shop.jobs)

    def last_part(self, job: Job) -> str | None:
        """Of the jobs that this one comes after, the one to be complete last."""
        return max(job.after, key=self.completions.__getitem__, default=None)

    def _queues(self) -> list[Queue]:
        by_machine: dict[str, list[Step]] = {machine: [] for machine in self.shop.machines}
        for step in sorted(self.steps, key=IN_TIME_ORDER):
            if step.machine != NO_MACHINE:
                by_machine.setdefault(step.machine, []).append(step)  # history may name any machine
        changeovers = Changeovers(self.shop.plant)
        queues = []
        for machine, calendar in calendars_of(self.shop.plant, sorted(by_machine, key=natural_order)).items():
            steps = by_machine[machine]
            link(steps, calendar, changeovers)
            busy, changing = sum(step.work for step in steps), sum(step.changeover for step in steps)
            open_time = calendar.open_between(self.begin, max(self.begin, self.makespan))
            queues.append(Queue(machine, calendar, steps, busy, changing, open_time))
        return queues


def natural_order(name: str) -> list[tuple[int, str]]:
    """A sort key that puts M2 before M10."""
    parts = re.split(r"0*([0-9]+)", name.casefold())
    return [(len(part) if index % 2 else 0, part) for index, part in enumerate(parts)]
