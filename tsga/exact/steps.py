"""The rules of one step: its choice of machine, its length, its pauses and its pin."""

from collections import defaultdict
from typing import NamedTuple

from ortools.sat.python import cp_model

from tsga.exact.clocks import Clock, Clocks
from tsga.exact.frame import Expression, Frame, Literal
from tsga.shop.model import Job, Operation, Option, Route
from tsga.shop.situation import Placement
from tsga.shop.staffing.ways import Way


class Use(NamedTuple):
    """One option of a step."""

    option: Option
    chosen: Literal
    size: int
    clock: Clock | None  # None if it never pauses
    start: Expression  # by that clock
    way: Way | None = None  # in a plant with operators or tools

    def is_that_of(self, step: Placement) -> bool:
        return self.way.takes(step) if self.way else self.option.machine == step.machine


class Step(NamedTuple):
    job: Job
    route: Route
    place: int
    taken: Literal  # its route is
    start: Expression
    over: Expression  # its end and its wait
    uses: list[Use]

    @property
    def operation(self) -> Operation:
        return self.route.operations[self.place]

    @property
    def key(self) -> tuple[str, str, int]:
        return self.job.name, self.route.name, self.place


def add_step(frame: Frame, clocks: Clocks, job: Job, route: Route, place: int, taken: Literal) -> Step:
    operation, start = route.operations[place], frame.new_time()
    choices: list[tuple[Option, Way | None]]
    if frame.ways:
        choices = [(operation.options[way.row], way) for way in frame.ways.of(job, operation)]
    else:
        choices = [(option, None) for option in operation.usable_options(clocks.calendars)]
    uses = [
        Use(option, chosen, frame.grains(option.ticks), clocks.of(option), start, way)
        for (option, way), chosen in zip(choices, frame.new_choice(len(choices), taken), strict=True)
    ]
    if any(use.clock for use in uses):
        end = frame.new_time()
        uses = _pause_while_closed(frame, uses, start, end, operation.unbroken)
    else:
        end = _end_without_pauses(frame, uses, start, taken)
    return Step(job, route, place, taken, start, end + frame.grains(operation.wait), uses)


def keep_pin(frame: Frame, step: Step, pin: Placement) -> None:
    frame.require(step.start == frame.grains(pin.start))
    frame.model.add_bool_or([use.chosen for use in step.uses if use.option.machine == pin.machine])


def _end_without_pauses(frame: Frame, uses: list[Use], start: Expression, taken: Literal) -> Expression:
    sizes = {use.size for use in uses}
    if len(sizes) == 1:
        return start + uses[0].size
    length = frame.model.new_int_var_from_domain(cp_model.Domain.from_values(sorted(sizes)), "")
    for use in uses:
        frame.require(length == use.size, use.chosen)
    end = frame.new_time()
    frame.model.new_optional_interval_var(start, length, end, taken, "")
    return end


def _pause_while_closed(
    frame: Frame, uses: list[Use], start: Expression, end: Expression, unbroken: bool
) -> list[Use]:
    """Returns the uses, each with its start by its own clock."""
    by_clock: defaultdict[Clock | None, list[Use]] = defaultdict(list)
    for use in uses:
        by_clock[use.clock].append(use)
        if unbroken or use.clock is None:
            frame.require(end == start + use.size, use.chosen)
    frame.require(end >= start + min(use.size for use in uses))
    timed = by_clock.pop(None, [])
    for clock, alike in by_clock.items():
        assert clock is not None
        # A clock holds its moments to its own open time, which must not bind a step that goes elsewhere.
        is_only = len(alike) == len(uses)
        own_start, own_end = (start, end) if is_only else (frame.new_time(), frame.new_time())
        working_start, working_end = clock.working_time(own_start), clock.working_end(own_end)
        for use in alike:
            frame.require(working_end == working_start + use.size, use.chosen)
            if not is_only:
                frame.require(own_start == start, use.chosen)
                frame.require(own_end == end, use.chosen)
            timed.append(use._replace(start=working_start))
    return timed
