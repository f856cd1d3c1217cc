"""The whole model of a shop, and the way from a schedule into it and back."""

from ortools.sat.python import cp_model

from tsga.exact.clocks import Clocks
from tsga.exact.crews import add_crews
from tsga.exact.frame import Expression, Frame
from tsga.exact.goals import Goal, Terms, goal_terms
from tsga.exact.horizon import Horizon
from tsga.exact.jobs import add_jobs
from tsga.exact.machines import add_machines
from tsga.exact.retiming import Decision, retimed
from tsga.shop.model import Shop
from tsga.shop.placing import placements_of
from tsga.shop.schedule import Schedule
from tsga.shop.staffing.ways import ways_of


class ExactModel:
    """An interval for each option, optional only where there is a choice. An unused rule adds nothing."""

    def __init__(self, shop: Shop, horizon: Horizon, deadline: float) -> None:
        """It and `goal` raise OutOfTime after the deadline."""
        self._shop = shop
        self._frame = frame = Frame(horizon, deadline, ways_of(shop) if shop.is_staffed else None)
        self._jobs = add_jobs(frame, Clocks(frame, shop), shop)
        self._loads = add_machines(frame, shop, self._jobs.steps) + add_crews(frame, self._jobs.steps)
        self._terms: dict[str, Terms] = {}
        self.model = frame.model

    def goal(self, field: str) -> Goal:
        """For a field of `Score`."""
        terms = self._terms_of(self._shop.plant.objective if field in ("value", "cost") else field)
        if field == "cost" and (charge := self._shop.situation.change_cost):
            terms = terms + [(charge, changed) for _, changed in self._terms_of("changed")]
        return Goal.of(terms)

    def start_from(self, schedule: Schedule) -> None:
        """The solver tries its choices and starts first, and works out the rest."""
        placed = {step[:3]: step for step in placements_of(self._shop, schedule.bookings)}
        hints: dict[int, tuple[Expression, int]] = {}  # by index: a lone option shares its route's literal
        for step in self._jobs.steps:
            placement = placed.get(step.key)
            values = [(step.taken, int(placement is not None))]
            values += [(use.chosen, int(bool(placement and use.is_that_of(placement)))) for use in step.uses]
            if placement is not None:
                values.append((step.start, self._frame.grains(placement.start)))
            hints |= {variable.index: (variable, value) for variable, value in values if variable is not True}
        for variable, value in hints.values():
            self.model.add_hint(variable, value)

    def schedule(self, solver: cp_model.CpSolver) -> Schedule:
        decisions = [
            Decision(*step[:3], use.option, solver.value(step.start), solver.value(step.over), use.way)
            for step in self._jobs.steps
            for use in step.uses
            if solver.boolean_value(use.chosen)
        ]
        return retimed(self._shop, decisions)

    def _terms_of(self, name: str) -> Terms:
        if name not in self._terms:
            self._terms[name] = goal_terms(self._frame, self._shop, self._jobs, self._loads, name)
        return self._terms[name]
