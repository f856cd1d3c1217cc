"""A CP-SAT model to measure the search against, for plants with operators, tools or ovens that never close.

It keeps a changeover between any two steps of a machine, not only neighbours. So it proves nothing there.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from math import ceil, lcm
from typing import NamedTuple

from ortools.sat.python import cp_model

from tsga.shop.bounds.alone import alone_of
from tsga.shop.bounds.pools import grain_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import Job, Operation, Shop
from tsga.shop.plant import FIRST
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.situation import Situation
from tsga.shop.staffing.ways import Crew, Way, ways_of


class _Step(NamedTuple):
    job: Job
    operation: Operation
    start: cp_model.IntVar
    end: cp_model.IntVar
    ways: dict[Way, cp_model.IntVar]


def is_covered(shop: Shop) -> bool:
    plant = shop.plant
    return (
        plant.objective in ("makespan", "tardiness")
        and not (plant.shifts or plant.downtime or plant.unlimited or shop.situation != Situation())
        and all(len(job.routes) == 1 and not job.after for job in shop.jobs)
        and all(
            step.least_ticks and not (step.transfer or step.needs is not None) for step in shop.operations()
        )
    )


class StaffedModel:
    """Times count in grains."""

    def __init__(self, shop: Shop) -> None:
        self.model, self.grain, self._shop = cp_model.CpModel(), grain_of(alone_of(shop)), shop
        self._changeovers, ways = Changeovers(shop.plant), ways_of(shop)
        steps = [(job, step) for job in shop.jobs for step in job.routes[0].operations]
        longest_changeover = max((row.ticks for row in shop.plant.changeovers), default=0)
        lengths = (
            max(way.ticks for way in ways.of(*its)) + its[1].wait + longest_changeover for its in steps
        )
        self._horizon = (max(0, *(job.release for job in shop.jobs)) + sum(lengths)) // self.grain
        self._visits = defaultdict[str, list[tuple[_Step, cp_model.IntVar, cp_model.IntervalVar]]](list)
        self._holds = defaultdict[Crew, list[cp_model.IntervalVar]](list)
        self._steps: list[_Step] = []
        self._set_goal({job.name: self._add_job(job) for job in shop.jobs})
        for crew, holds in self._holds.items():
            if len(crew) == 1:
                self.model.add_no_overlap(holds)
            else:
                self.model.add_cumulative(holds, [1] * len(holds), len(crew))
        for machine in self._visits.keys() & shop.machines:
            self._add_machine(machine)

    def schedule(self, solver: cp_model.CpSolver) -> Schedule:
        chosen = [
            (self.grain * solver.value(step.start), step, way)
            for step in self._steps
            for way, is_taken in step.ways.items()
            if solver.value(is_taken)
        ]
        loads = defaultdict[tuple[str, int], int](int)
        for start, _, way in chosen:
            loads[way.machine, start] = max(loads[way.machine, start], way.ticks)
        free, bookings = defaultdict[str, int](int), []
        for start, (job, operation, *_), way in sorted(chosen, key=lambda its: its[0]):
            helpers = []
            for crew, held in ((way.operators, way.attended), (way.tools, way.ticks)):
                helpers.append(name := min(crew, key=free.__getitem__, default=None))
                free[name or ""] = start + held
            end = start + (way.ticks if way.size is None else loads[way.machine, start])
            bookings.append(
                Booking(job.name, job.routes[0].name, operation.name, way.machine, start, end, *helpers)
            )
        return Schedule(tuple(bookings))

    def _add_job(self, job: Job) -> cp_model.LinearExprT:
        """Gives its completion."""
        model, grain = self.model, self.grain
        ready: cp_model.LinearExprT = max(0, job.release) // grain
        for operation in job.routes[0].operations:
            start, length, end = (model.new_int_var(0, self._horizon, "") for _ in range(3))
            ways = {way: model.new_bool_var("") for way in ways_of(self._shop).of(job, operation)}
            self._steps.append(step := _Step(job, operation, start, end, ways))
            model.add_exactly_one(ways.values())
            model.add(start >= ready)
            model.add(end == start + length)
            least = sum(way.ticks // grain * is_taken for way, is_taken in ways.items())
            model.add(length >= least if any(way.size is not None for way in ways) else length == least)
            for machine in dict.fromkeys(way.machine for way in ways):
                is_there = model.new_bool_var("")
                model.add(is_there == sum(taken for way, taken in ways.items() if way.machine == machine))
                visit = model.new_optional_interval_var(start, length, end, is_there, "")
                self._visits[machine].append((step, is_there, visit))
            for way, is_taken in ways.items():
                for crew, held in way.crews():
                    hold = model.new_optional_fixed_size_interval_var(start, held // grain, is_taken, "")
                    self._holds[crew].append(hold)
            ready = end + operation.wait // grain
        return ready

    def _add_machine(self, machine: str) -> None:
        model, visits, room = self.model, self._visits[machine], self._shop.plant.ovens.get(machine)
        if room is None:
            model.add_no_overlap([visit for *_, visit in visits])
        else:
            sizes = [min(room, step.job.size_of(step.operation)) for step, *_ in visits]
            scale = lcm(room.denominator, *(size.denominator for size in sizes))
            model.add_cumulative(
                [visit for *_, visit in visits], [int(scale * size) for size in sizes], int(scale * room)
            )
        if room is None and not self._changeovers.scopes(machine):
            return
        for step, is_there, _ in visits:
            first = self._changeovers.between(machine, FIRST, step.job.family_of(step.operation))
            model.add(step.start >= first // self.grain).only_enforce_if(is_there)
        for (one, is_there, _), (other, is_too, _) in combinations(visits, 2):
            model.add_bool_or([~is_there, ~is_too, *self._arrangements(machine, one, other)])

    def _arrangements(self, machine: str, one: _Step, other: _Step) -> Iterator[cp_model.IntVar]:
        model = self.model
        for first, second in ((one, other), (other, one)):
            families = [step.job.family_of(step.operation) for step in (first, second)]
            gap = self._changeovers.between(machine, *families) // self.grain
            yield (is_first := model.new_bool_var(""))
            model.add(first.end + gap <= second.start).only_enforce_if(is_first)
        if machine in self._shop.plant.ovens and families[0] == families[1]:
            yield (together := model.new_bool_var(""))
            model.add(one.start == other.start).only_enforce_if(together)
            model.add(one.end == other.end).only_enforce_if(together)

    def _set_goal(self, completions: dict[str, cp_model.LinearExprT]) -> None:
        model = self.model
        if self._shop.plant.objective == "makespan":
            model.add_max_equality(makespan := model.new_int_var(0, self._horizon, ""), completions.values())
            model.minimize(makespan)
            return
        scale, terms = lcm(*(job.weight.denominator for job in self._shop.jobs)), []
        for job in self._shop.jobs:
            if job.due is not None:
                late = model.new_int_var(0, self._horizon + ceil(abs(job.due) / self.grain), "")
                model.add(late >= completions[job.name] - job.due // self.grain)
                terms.append(int(scale * job.weight) * late)
        model.minimize(sum(terms))
