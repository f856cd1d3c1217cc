"""A shop as an OR-Tools CP-SAT model, written as a practised user of that solver would write it."""

from collections import defaultdict
from math import gcd
from typing import Any

from ortools.sat.python import cp_model

from tsga.shop.model import Job, Operation, Route, Shop
from tsga.shop.schedule import Booking, Schedule


class CpSatModel:
    """An interval for each option, optional only where there is a choice, and no overlap on a machine.

    Each machine's chosen load is also held under the makespan. That is redundant, and helps CP-SAT a lot.
    """

    def __init__(self, shop: Shop) -> None:
        # Small numbers suit the solver: time is counted in the durations' greatest common divisor.
        self.grain = gcd(*{ticks for step in shop.operations() for _, ticks in step.options}) or 1
        self.model = cp_model.CpModel()
        self._horizon = sum(max(map(_most_ticks, job.routes)) for job in shop.jobs) // self.grain
        self._makespan = self._new_time()
        self._intervals: dict[str, list[Any]] = defaultdict(list)
        self._loads: dict[str, list[Any]] = defaultdict(list)
        self._options: list[tuple[tuple[str, str, str, str], int, Any, Any]] = []
        for job in shop.jobs:
            self._add_job(job)
        for machine, intervals in self._intervals.items():
            self.model.add_no_overlap(intervals)
            self.model.add(cp_model.LinearExpr.sum(self._loads[machine]) <= self._makespan)
        self.model.minimize(self._makespan)

    def schedule(self, solver: cp_model.CpSolver) -> Schedule:
        bookings = []
        for labels, ticks, start, chosen in self._options:
            if solver.boolean_value(chosen):
                began = solver.value(start) * self.grain
                bookings.append(Booking(*labels, began, began + ticks))
        return Schedule(tuple(bookings))

    def _add_job(self, job: Job) -> None:
        for route, taken in zip(job.routes, self._choice(len(job.routes), True), strict=True):
            previous_end = 0
            for step in route.operations:
                start = self._new_time()
                self.model.add(start >= previous_end).only_enforce_if(taken)
                previous_end = self._add_step(job, route, step, start, taken)
            self.model.add(self._makespan >= previous_end).only_enforce_if(taken)

    def _add_step(self, job: Job, route: Route, step: Operation, start: Any, taken: Any) -> Any:
        """Returns its end."""
        choice = self._choice(len(step.options), taken)
        sizes = [ticks // self.grain for _, ticks in step.options]
        for (machine, ticks), size, chosen in zip(step.options, sizes, choice, strict=True):
            self._options.append(((job.name, route.name, step.name, machine), ticks, start, chosen))
            if size:  # a step of zero length does not wait for its machine
                interval = self.model.new_optional_fixed_size_interval_var(start, size, chosen, "")
                self._intervals[machine].append(interval)
                self._loads[machine].append(size * chosen)
        if len(set(sizes)) == 1:
            return start + sizes[0]
        length = self.model.new_int_var_from_domain(cp_model.Domain.from_values(sizes), "")
        for size, chosen in zip(sizes, choice, strict=True):
            self.model.add(length == size).only_enforce_if(chosen)
        end = self._new_time()
        self.model.new_optional_interval_var(start, length, end, taken, "")
        return end

    def _choice(self, count: int, needed: Any) -> list[Any]:
        """Literals of which one holds when `needed` does, and else none."""
        if count == 1:
            return [needed]
        literals = [self.model.new_bool_var("") for _ in range(count)]
        self.model.add_exactly_one(literals if needed is True else [*literals, ~needed])
        return literals

    def _new_time(self) -> Any:
        return self.model.new_int_var(0, self._horizon, "")


def _most_ticks(route: Route) -> int:
    return sum(max(ticks for _, ticks in step.options) for step in route.operations)
