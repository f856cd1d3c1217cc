"""One walk of the annealer, with its prices and moves suited to the plant."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.annealing import Annealing, anneal
from tsga.kernels.plant.leanings import Leanings
from tsga.kernels.plant.plan import Prices, Snapshot, new_plan, new_snapshot
from tsga.kernels.plant.tables import COUNT, GREATEST
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.solutions import solution_of
from tsga.search.fast.plant.staffed.lines import between_loads, line_of, steps_in, timed
from tsga.search.fast.plant.staffed.pacing import walk_line
from tsga.search.fast.plant.styles import move_mix, style_of
from tsga.search.messages import Solution
from tsga.search.streams import kernel_state

# Prices count in ticks by which a job of average weight is late.
PIN_PRICE = 100.0
LATE_JOB_STEPS = 5.0  # a late job costs as much as lateness of this many typical steps
CHANGE_STEPS = 0.35  # and a change that is only a tie-break as this many


class Walk(NamedTuple):
    """Heats count in typical steps."""

    effort: int
    first_heat: float
    last_heat: float
    since: int = 0
    until: int = NEVER
    any_step: float | None = None  # in place of the style's


def search_prices(arrays: PlantArrays, value: int, surcharge: float = 1.0) -> Prices:
    """`value` is that of a good schedule. `surcharge` scales the prices of what only breaks ties."""
    plant, unit = arrays.plant, arrays.mean_time
    mean_weight = float(plant.jobs["weight"].mean()) or 1.0
    prices = Prices(softness=unit, pin=PIN_PRICE, work=surcharge * style_of(arrays).work_price)
    if plant.objective == COUNT:
        prices = prices._replace(late_job=LATE_JOB_STEPS * unit / mean_weight)
        tick = prices.late_job / 1e6
    elif plant.objective == GREATEST:
        # Not the latest job alone, so that a gain for any of its rivals shows.
        prices = prices._replace(
            allowance=max(0, int(value - style_of(arrays).near_greatest * unit)), lateness=1.0
        )
        tick = 1.0
    else:
        prices = prices._replace(lateness=1 / mean_weight)
        tick = prices.lateness
    return prices._replace(
        change=(plant.change_cost * tick + surcharge * CHANGE_STEPS * unit) * bool(plant.earlier_steps)
    )


class Walker:
    """Keeps what walks in one plant share."""

    def __init__(self, arrays: PlantArrays, stream: np.random.Generator) -> None:
        self.arrays = arrays
        self.stream = stream
        self.style = style_of(arrays)
        self.moves = 0
        self._plan = new_plan(arrays.plant, kernel_state(stream))
        self._mix = move_mix(arrays.plant, self.style)

    def draw_walk(self, effort: int) -> Walk:
        """Plants differ in the heat that suits them, so walks differ too."""
        return Walk(effort, self.style.heat * 2 ** self.stream.uniform(-1.5, 1.5), self.style.last_heat)

    def best_from(self, start: Snapshot, prices: Prices, walk: Walk) -> Solution | None:
        """The best solution met, if any kept the pins."""
        return solution_of(self.arrays, self._plan, self.wander(start, prices, walk, self.arrays))

    def wander(self, start: Snapshot, prices: Prices, walk: Walk, arrays: PlantArrays) -> Snapshot:
        """`start` moves with the walk. Gives the best that it met."""
        unit, best = arrays.mean_time, new_snapshot(arrays.plant, start.routes, start.options)
        heats = walk.first_heat * unit, walk.last_heat * unit
        leanings = Leanings(unit, walk.any_step or self.style.any_step, self.style.make_way)
        annealing = Annealing(max(1, walk.effort), *heats, walk.since, walk.until, self._mix, leanings, True)
        if arrays.staffing:
            places = _places(arrays, start, walk)
            line = line_of(arrays, self._plan.random)
            self.moves += walk_line(arrays, line, start, best, prices, annealing, places)
        else:
            self.moves += anneal(arrays.plant, self._plan, start, best, prices, annealing)
        return best


def _places(arrays: PlantArrays, line: Snapshot, walk: Walk) -> tuple[int, int]:
    """Tidies the line, and gives the places of the walk's moments in it."""
    options, booked = steps_in(arrays, timed(arrays, line, tidies=True))
    line.options[:], line.options[: len(options)] = 0, options
    first, end = np.searchsorted(np.sort(booked["start"]), [walk.since, walk.until]).tolist()
    return between_loads(arrays, options, first), between_loads(arrays, options, end)
