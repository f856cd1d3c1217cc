"""The rules of operators, tools and transfers."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from tsga.shop.schedule import Booking
from tsga.shop.staffing.transfers import last_lot_of, lead_of
from tsga.shop.verifier.case import Case
from tsga.shop.verifier.matching import Step, label


def with_an_operator_who_can_do_it(case: Case) -> Iterator[str]:
    for step in case.planned:
        booking, operation, _ = step
        rows = [row for row, option in enumerate(operation.options) if option.machine == booking.machine]
        if rows and (operation.operators or booking.operator) and case.working(step) is None:
            wanted = (operation.operators[row] if operation.attended_ticks(row) else None for row in rows)
            needed = " or ".join(dict.fromkeys(name or "nobody" for name in wanted))
            has = f"operator {booking.operator}" if booking.operator else "no operator"
            yield f"{label(booking)} has {has}, but on machine {booking.machine} it needs {needed}"


def with_its_tool(case: Case) -> Iterator[str]:
    for booking, operation, _ in case.planned:
        wanted = operation.tool if booking.end > booking.start else None
        tool = case.staff.tools.get(booking.tool or "")
        if not (tool.answers_to(wanted) if tool and wanted else booking.tool is wanted is None):
            units = [name for name, its in case.staff.tools.items() if wanted and its.answers_to(wanted)]
            has = f"tool {booking.tool}" if booking.tool else "no tool"
            yield f"{label(booking)} has {has}, but needs {' or '.join(units) or 'none'}"


def worked_while_all_are_there(case: Case) -> Iterator[str]:
    for step in case.planned:
        booking, operation, _ = step
        if not case.is_helped(step) or (working := case.working(step)) is None:
            continue
        ticks, spans = operation.options[working.row].ticks, working.spans
        present = " and ".join(filter(None, (f"machine {booking.machine}", booking.operator, booking.tool)))
        start, end = (spans[0][0], spans[-1][1]) if spans else (booking.start, booking.start)
        if ticks and not spans:
            yield f"{label(booking)} needs {present}, whose hours never meet"
        elif start != booking.start:
            when = f"are not all there until {case.moment(start)}"
            yield f"{label(booking)} starts at {case.moment(booking.start)}, but {present} {when}"
        elif end != booking.end:
            work = f"its {case.length(ticks)} of work with {present} would end at {case.moment(end)}"
            yield f"{label(booking)} runs from {case.span(booking)}, but {work}"
        elif operation.unbroken and end - start > ticks:
            yield f"{label(booking)} ({case.span(booking)}) must run unbroken, but pauses for {present}"


def helpers_take_one_step_at_a_time(case: Case) -> Iterator[str]:
    holds: defaultdict[str, list[tuple[int, int, Booking]]] = defaultdict(list)
    for step in case.steps:
        booking = step.booking
        if booking.operator and (released := _released(case, step)) is not None:
            holds[f"operator {booking.operator}"].append((booking.start, released, booking))
        if booking.tool:
            holds[f"tool {booking.tool}"].append((booking.start, booking.end, booking))
    for helper, its in holds.items():
        (_, free, holder), *rest = sorted(its, key=lambda hold: (hold[2] not in case.history, *hold[:2]))
        for start, end, booking in rest:
            if start < free and booking not in case.history:
                yield (
                    f"{helper}: {label(booking)} starts at {case.moment(start)}, "
                    f"but {label(holder)} has it until {case.moment(free)}"
                )
            if end > free:
                free, holder = end, booking


def pieces_come_in_time(case: Case) -> Iterator[str]:
    for job, _, steps in case.routes:
        for earlier, later in pairwise(steps):
            if (
                earlier.operation.transfer is None
                or later.place != earlier.place + 1
                or later.booking in case.history
            ):
                continue
            giving, taking = case.working(earlier), case.working(later)
            if taking is None or (giving is None and earlier.booking not in case.history):
                continue
            wait, source = earlier.operation.wait, f"operation {earlier.booking.operation}"
            first = earlier.booking.end + wait
            if giving and giving.spans:
                first = min(first, giving.finishing(lead_of(job, earlier.operation, giving.row)) + wait)
            if later.booking.start < first:
                yield _too_soon(
                    case, later, "starts", later.booking.start, f"first pieces of {source}", first
                )
            ticks = later.operation.options[taking.row].ticks
            if (lot := last_lot_of(job, earlier.operation, later.operation, taking.row)) and taking.spans:
                what, moment = "begins its last pieces", taking.beginning(ticks - lot)
            else:
                what, moment = "ends", later.booking.end
            if moment < (over := earlier.booking.end + wait):
                yield _too_soon(case, later, what, moment, f"last pieces of {source}", over)


def _released(case: Case, step: Step) -> int | None:
    """When its operator is free again. History may have taken another time than planned."""
    booking, operation, _ = step
    working = case.working(step)
    if not (working and working.spans):
        return booking.end if booking in case.history else None
    attended = operation.attended_ticks(working.row)
    if booking in case.history and attended == operation.options[working.row].ticks:
        return booking.end
    return (
        min(booking.end, working.finishing(attended))
        if booking in case.history
        else working.finishing(attended)
    )


def _too_soon(case: Case, step: Step, does: str, moment: int, pieces: str, ready: int) -> str:
    arrival = f"the {pieces} come at {case.moment(ready)}"
    return f"{label(step.booking)} {does} at {case.moment(moment)}, but {arrival}"
