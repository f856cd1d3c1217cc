"""Bookings joined to their operations, their machines' calendars and the changeovers before them."""

from dataclasses import dataclass
from operator import attrgetter

from tsga.shop.calendars import Calendar
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import NO_MACHINE, Job, Operation, Shop
from tsga.shop.plant import FIRST
from tsga.shop.situation import Placement

ALWAYS_OPEN = Calendar()
DONE, RUNNING, FROZEN = "done", "running", "frozen"
IN_TIME_ORDER = attrgetter("start", "end")


@dataclass(slots=True, eq=False)
class Step:
    job: Job
    route: str
    operation: Operation
    machine: str
    start: int
    end: int
    work: int  # its length without its pauses
    state: str | None  # None: the search was free to place it
    calendar: Calendar = ALWAYS_OPEN  # it pauses when this is closed
    previous: "Step | None" = None  # on its machine
    changeover: int = 0  # before it, in open time

    @property
    def occupies(self) -> bool:
        return self.end > self.start and self.machine != NO_MACHINE

    @property
    def family(self) -> str:
        return self.job.family_of(self.operation)

    @property
    def changeover_text(self) -> str:
        return f"{self.previous.family} → {self.family}" if self.previous else f"to {self.family}"

    @property
    def over(self) -> int:
        """When its job can go on."""
        return self.end + self.operation.wait

    @property
    def machine_free(self) -> int:
        return min(self.start, self.previous.end if self.previous else 0)

    @property
    def machine_ready(self) -> int:
        """The soonest that the changeover can be over."""
        return self.calendar.finish(self.machine_free, self.changeover)

    @property
    def changeover_span(self) -> tuple[int, int]:
        """As late as can be, so that it stands next to the step which needs it."""
        spare = self.calendar.open_between(self.machine_free, self.start) - self.changeover
        begin = self.calendar.next_open(self.calendar.finish(self.machine_free, spare))
        return begin, self.calendar.finish(begin, self.changeover)

    def first_chance(self, moment: int) -> int:
        """The first start from this moment on that the calendar allows."""
        if self.operation.unbroken and self.state not in (DONE, RUNNING):
            return self.calendar.first_fit(moment, self.work)
        return self.calendar.next_open(moment)


def steps_by_job(shop: Shop, placements: list[Placement]) -> dict[str, list[Step]]:
    """In the order in which they run, which with `needs` is not the route's."""
    situation = shop.situation
    held = {DONE: situation.done, RUNNING: situation.running, FROZEN: situation.pinned}
    states = {step[:3]: state for state, steps in held.items() for step in steps}
    routes = {(job.name, route.name): (job, route.operations) for job in shop.jobs for route in job.routes}
    by_job: dict[str, list[Step]] = {job.name: [] for job in shop.jobs}
    for name, route, place, machine, start, end in placements:
        job, operations = routes[name, route]
        state = states.get((name, route, place))
        by_job[name].append(Step(job, route, operations[place], machine, start, end, end - start, state))
    for steps in by_job.values():
        steps.sort(key=IN_TIME_ORDER)
    return by_job


def link(steps: list[Step], calendar: Calendar, changeovers: Changeovers) -> None:
    """Tells one machine's steps, given in time order, what lies before each.

    History may overlap, skip a changeover, or have been worked wholly outside the shifts.
    """
    previous = None
    for step in steps:
        if not step.occupies:
            continue
        step.previous = previous
        work = calendar.open_between(step.start, step.end)
        if work or step.state != DONE:
            step.calendar, step.work = calendar, work
        if needed := changeovers.between(step.machine, previous.family if previous else FIRST, step.family):
            step.changeover = min(needed, step.calendar.open_between(step.machine_free, step.start))
        if previous is None or step.end >= previous.end:
            previous = step
