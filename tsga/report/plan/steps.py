"""Bookings joined to their operations, their machines' calendars and the changeovers before them."""

from dataclasses import dataclass
from fractions import Fraction
from operator import attrgetter

from tsga.shop.calendars import Calendar, Span
from tsga.shop.model import NO_MACHINE, Job, Operation, Shop
from tsga.shop.replanning.earlier import known_of
from tsga.shop.situation import Placement

ALWAYS_OPEN = Calendar()
DONE, RUNNING, FROZEN, PINNED = "done", "running", "frozen", "pinned"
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
    shifts: Calendar = ALWAYS_OPEN  # that calendar, were there no downtime
    previous: "Step | None" = None  # on its machine
    changeover: int = 0  # before it, in open time
    changeover_span: Span = (0, 0)  # as late as can be, so that it stands next to the step which needs it
    machine_ready: int = 0  # the soonest that the changeover can be over
    before: "Step | None" = None  # of its job; for a first step, the last of the part that comes last
    ready: int = 0  # when its job can have what is left of it done: never before now
    overdue: bool = False  # it is running, and was to be over by now
    operator: str | None = None
    tool: str | None = None
    skill: str | None = None  # that the routing asks its operator for
    released: int = 0  # when its operator is free again
    stalled: int = 0  # its machine's open time in which it stands still for a helper
    shares_load: bool = False  # with the step before it on its oven
    awaits: str | None = None  # "operator", "tool" or "load", if that keeps it from starting sooner
    holder: "Step | None" = None  # the step that has that helper until then, or that the load waits for

    @property
    def begun(self) -> bool:
        return self.state in (DONE, RUNNING)

    @property
    def quantity(self) -> Fraction:
        return self.job.quantity if self.operation.pieces is None else self.operation.pieces

    @property
    def work_left(self) -> int:
        if not self.begun:
            return self.work
        return self.calendar.open_between(self.ready, self.end) if self.end > self.ready else 0

    @property
    def is_prompt(self) -> bool:
        """Whether it starts as soon as its job, its machine and the calendar allow."""
        return self.starts_first_from(max(self.ready, self.machine_ready))

    @property
    def lost_to_helper(self) -> tuple[str, int]:
        """The kind of helper, and the open time for which it and its machine are kept waiting for that."""
        waited = self.calendar.open_between(min(self.start, max(self.ready, self.machine_ready)), self.start)
        kind = "tool" if self.awaits == "tool" or not self.operator else "operator"
        return kind, waited * (self.awaits == kind) + self.stalled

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

    def starts_first_from(self, moment: int) -> bool:
        """Whether the calendar allows it no sooner start from this moment on."""
        return moment >= self.start or self.first_chance(moment) >= self.start

    def first_chance(self, moment: int) -> int:
        """The first start from this moment on that the calendar allows."""
        if self.operation.unbroken and not self.begun:
            return self.calendar.first_fit(moment, self.work)
        return self.calendar.next_open(moment)

    def booked_from(self, moment: int, *, downtime: bool = True) -> Span:
        """When what is left of it would run, on a machine that was free from this moment."""
        calendar = self.calendar if downtime else self.shifts
        return calendar.book(moment, self.work_left, self.operation.unbroken and not self.begun)


def steps_by_job(shop: Shop, placements: list[Placement]) -> dict[str, list[Step]]:
    """In the order in which they run, which with `needs` is not the route's."""
    situation = shop.situation
    held = {DONE: situation.done, RUNNING: situation.running, FROZEN: situation.pinned}
    states = {step[:3]: state for state, steps in held.items() for step in steps}
    typed = {(row.job, row.operation, row.start) for row in known_of(shop) if row.was_pin}
    routes = {(job.name, route.name): (job, route.operations) for job in shop.jobs for route in job.routes}
    by_job: dict[str, list[Step]] = {job.name: [] for job in shop.jobs}
    for name, route, place, machine, start, end, operator, tool in placements:
        job, operations = routes[name, route]
        state = states.get((name, route, place))
        if state == FROZEN and (name, operations[place].name, start) in typed:
            state = PINNED
        step = Step(job, route, operations[place], machine, start, end, end - start, state)
        step.operator, step.tool = operator, tool
        step.overdue = state == RUNNING and end <= situation.now
        by_job[name].append(step)
    for steps in by_job.values():
        steps.sort(key=IN_TIME_ORDER)
    return by_job
