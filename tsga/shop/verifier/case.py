"""A schedule laid out for the rules to read."""

from collections import defaultdict
from functools import cache, cached_property
from operator import attrgetter

from tsga.shop.calendars import Calendar, calendars_of
from tsga.shop.model import NO_MACHINE, Shop
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.situation import Placement
from tsga.shop.staffing.helpers import row_for, staff_of
from tsga.shop.verifier.matching import Matching, Step
from tsga.shop.verifier.working import Working, spans_from


class Case:
    """History is taken as it is, so the rules ask something only of the planned steps."""

    def __init__(self, shop: Shop, schedule: Schedule) -> None:
        self.shop = shop
        self.bookings = schedule.bookings
        matching = Matching(shop, schedule.bookings)
        self.routes, self.unmatched = matching.routes, matching.faults
        self.moment = shop.plant.timescale.moment_text
        self.staff, self.working = staff_of(shop.plant), cache(self._working)
        self.length = shop.plant.timescale.span_text

    @cached_property
    def history(self) -> set[Booking]:
        """The bookings of the steps that are done or running."""
        begun = (*self.shop.situation.done, *self.shop.situation.running)
        return {booking for step in begun if (booking := self.booking_of(step))}

    @cached_property
    def doubtful(self) -> list[Step]:
        """The planned steps, but those that plainly match an option, on a machine that never closes."""
        calendars = self.calendars
        return [
            step
            for route in self.routes
            for step in route.steps
            if (
                (booking := step.booking).machine in calendars
                or (booking.machine, booking.end - booking.start) not in step.operation.options
            )
            and booking not in self.history
            and not (self.shop.is_staffed and (self.is_helped(step) or self.is_in_oven(step)))
        ]

    @cached_property
    def steps(self) -> list[Step]:
        """For the rules of helpers. A plant with none has nothing to check."""
        is_checked = self.shop.is_staffed or self.shop.plant.helper_fields
        return [step for route in self.routes for step in route.steps] if is_checked else []

    @cached_property
    def planned(self) -> list[Step]:
        return [step for step in self.steps if step.booking not in self.history]

    def is_helped(self, step: Step) -> bool:
        operation = step.operation
        is_on_offer = bool(operation.operators or operation.tool) and step.booking.machine in dict(
            operation.options
        )
        return is_on_offer and not self.is_in_oven(step)

    def is_in_oven(self, step: Step) -> bool:
        machine = step.booking.machine
        return machine in self.shop.plant.ovens and dict(step.operation.options).get(machine, 0) > 0

    def _working(self, step: Step) -> Working | None:
        """None if no option has its machine and operator."""
        booking, operation, _ = step
        operator, tool = (
            self.staff.operators.get(booking.operator or ""),
            self.staff.tools.get(booking.tool or ""),
        )
        row = row_for(operation, booking.machine, operator)
        if row is None or (booking.operator and not operator):
            return None
        always = [self.calendars.get(booking.machine, Calendar()), *([tool.calendar] if tool else [])]
        attended, at_first = (
            operation.attended_ticks(row),
            [*always, *([operator.calendar] if operator else [])],
        )
        phases = (attended, at_first), (operation.options[row].ticks - attended, always)
        return Working(row, spans_from(booking.start, *phases))

    @cached_property
    def calendars(self) -> dict[str, Calendar]:
        """Of the machines that are ever closed."""
        calendars = calendars_of(self.shop.plant, (*self.queues, *self.shop.plant.unlimited))
        return {machine: calendar for machine, calendar in calendars.items() if calendar != Calendar()}

    @cached_property
    def queues(self) -> dict[str, list[Booking]]:
        """By machine, the bookings that occupy it: its history, then the rest by their starts."""
        queues: dict[str, list[Booking]] = defaultdict(list)
        no_queue = {NO_MACHINE, *self.shop.plant.unlimited}
        for booking in self.bookings:
            if booking.end > booking.start and booking.machine not in no_queue:
                queues[booking.machine].append(booking)
        for queue in queues.values():
            queue.sort(key=self._turn if self.history else attrgetter("start"))
        return queues

    def booking_of(self, step: Placement) -> Booking | None:
        return self._by_place.get(step[:3])

    def span(self, step: Booking | Placement) -> str:
        return f"{self.moment(step.start)} to {self.moment(step.end)}"

    def _turn(self, booking: Booking) -> tuple[bool, int]:
        return (False, booking.end) if booking in self.history else (True, booking.start)

    @cached_property
    def _by_place(self) -> dict[tuple[str, str, int], Booking]:
        return {
            (job.name, route.name, step.place): step.booking
            for job, route, steps in self.routes
            for step in steps
        }
