"""The rules that one step can break by itself."""

from collections.abc import Iterator

from tsga.shop.calendars import Calendar
from tsga.shop.schedule import Booking
from tsga.shop.verifier.case import Case
from tsga.shop.verifier.matching import label


def on_a_machine_that_can_do_it(case: Case) -> Iterator[str]:
    for booking, operation, _ in case.doubtful:
        if booking.machine not in dict(operation.options):
            allowed = " or ".join(option.machine for option in operation.options)
            yield f"{label(booking)} is on machine {booking.machine}, but needs {allowed}"


def lasts_as_long_as_its_work(case: Case) -> Iterator[str]:
    for booking, operation, _ in case.doubtful:
        calendar = case.calendars.get(booking.machine)
        needed = [ticks for machine, ticks in operation.options if machine == booking.machine]
        if needed and calendar is None:
            yield (
                f"{label(booking)} lasts {case.length(booking.end - booking.start)} ({case.span(booking)}), "
                f"but takes {' or '.join(map(case.length, needed))} on machine {booking.machine}"
            )
        elif needed and calendar:
            end = calendar.finish(booking.start, needed[0])
            if end != booking.end:
                yield (
                    f"{label(booking)} runs from {case.span(booking)}, but its {case.length(needed[0])} "
                    f"of work on machine {booking.machine} would end at {case.moment(end)}"
                )


def starts_at_an_open_moment(case: Case) -> Iterator[str]:
    for booking, _, calendar in _on_calendars(case):
        opens = calendar.next_open(booking.start)
        if opens != booking.start:
            yield (
                f"{label(booking)} starts at {case.moment(booking.start)}, "
                f"but machine {booking.machine} is closed until {case.moment(opens)}"
            )


def unbroken_steps_do_not_pause(case: Case) -> Iterator[str]:
    for booking, unbroken, calendar in _on_calendars(case):
        if unbroken:
            _, closes = next(calendar.stretches(booking.start))
            if closes < booking.end:
                yield (
                    f"{label(booking)} ({case.span(booking)}) must run unbroken, "
                    f"but machine {booking.machine} closes at {case.moment(closes)}"
                )


def _on_calendars(case: Case) -> Iterator[tuple[Booking, bool, Calendar]]:
    """The steps that need open time on a machine that is sometimes closed, and whether each is unbroken."""
    for booking, operation, _ in case.doubtful:
        if booking.machine in case.calendars and booking.end > booking.start:
            yield booking, operation.unbroken, case.calendars[booking.machine]
