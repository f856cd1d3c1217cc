"""The rule of operators and tools: a crew does no more steps at once than it has members."""

from collections import defaultdict

from ortools.sat.python import cp_model

from tsga.exact.frame import Expression, Frame
from tsga.exact.steps import Step
from tsga.shop.staffing.ways import Crew


def add_crews(frame: Frame, steps: list[Step]) -> list[Expression]:
    """Returns, for each crew, a time that its busiest member works at least."""
    holds: defaultdict[Crew, list[cp_model.IntervalVar]] = defaultdict(list)
    work: defaultdict[Crew, Expression] = defaultdict(int)
    for use in (use for step in steps for use in step.uses):
        for crew, ticks in use.way.crews() if use.way else ():
            size = frame.grains(ticks)
            holds[crew].append(
                frame.model.new_optional_fixed_size_interval_var(use.start, size, use.chosen, "")
            )
            work[crew] += size * use.chosen
    loads = []
    for crew, intervals in holds.items():
        if len(crew) == 1:
            frame.model.add_no_overlap(intervals)
        else:
            frame.model.add_cumulative(intervals, [1] * len(intervals), len(crew))
        loads.append(frame.new_time())
        frame.require(len(crew) * loads[-1] >= work[crew])
    return loads
