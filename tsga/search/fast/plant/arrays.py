"""A plant in the search's terms."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from tsga.kernels.plant.tables import COUNT, SUM, Plant
from tsga.kernels.staffed.tables import Staffing
from tsga.search.messages import Solution
from tsga.shop.objectives import Score


class PlantArrays(NamedTuple):
    plant: Plant
    job_order: np.ndarray  # parents before their children
    weights: np.ndarray  # exactly, over `weight_unit`
    weight_unit: int
    late_job: int  # the ticks that one of weight 1 counts for
    change_cost: int
    schedule_size: int  # about how many steps a schedule holds
    mean_time: float  # of a step
    lower_bound: int  # of the objective
    carried_on: Solution | None = None  # the earlier schedule, mended. It keeps every pin
    soonest: np.ndarray = np.zeros(0, np.int64)  # by job: its completion if it were alone
    staffing: Staffing | None = None  # if it has operators, tools, ovens or transfers

    @property
    def route_counts(self) -> np.ndarray:
        return self.plant.jobs["end_route"].astype(np.int64) - self.plant.jobs["first_route"]

    @property
    def option_machine(self) -> np.ndarray:
        return self.plant.options["machine"]

    def read_only(self) -> "PlantArrays":
        """Arrays from Ray's object store are read-only. Making all so saves a second compilation."""
        for field in (*self.plant, *((*self.staffing, *self.staffing.history) if self.staffing else ())):
            if isinstance(field, np.ndarray):
                field.setflags(write=False)
        return self

    def steps_of(self, options: np.ndarray) -> np.ndarray:
        return self.plant.options["step"][options]

    def jobs_of(self, options: np.ndarray) -> np.ndarray:
        return self.plant.steps["job"][self.steps_of(options)]

    def score(self, completions: np.ndarray, work: int, changed: int) -> Score:
        """In whole numbers, where the kernels have only floats."""
        late = np.maximum(0, completions - self.plant.jobs["due"])
        if self.plant.objective in (SUM, COUNT):
            amounts = late if self.plant.objective == SUM else self.late_job * (late > 0)
            weighted = int(amounts.astype(object) @ self.weights)
            value = round(Fraction(weighted, self.weight_unit))
        else:
            value = int(late.max())
        cost = value + changed * self.change_cost
        return Score(cost, changed, value, int(completions.max()), work, sum(completions.tolist()))
