"""How a large plant's annealing goes from one iteration to the next. It needs no knowledge of the limit."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from tsga.kernels.plant.tables import SUM
from tsga.search.fast.plant.arrays import PlantArrays

HOT, RUSH_HOT, COLD = 0.33, 0.45, 0.06  # in mean steps
REPLAN_HOT = 0.7  # the price on changes holds a replan together
FIRST_CYCLE, LEAST_CYCLE = 8, 4  # iterations
GROWTH = 1.5
LEAST_ZONE = 1000  # steps
LEAST_ZONE_OF_LINE = 150  # it is annealed in windows, so its borders take little from it
LEAST_RUSH_ZONE = 2000  # a job can be rushed only within one
MOST_ZONES = 6  # in narrower ones few jobs lie whole, and only those can take another route
WIDE_EVERY = 4  # iterations
# Rushes for each iteration of a cycle. Past so many steps they are fewer, since annealing has more to give.
RUSH_SHARE, RUSHED_STEPS = 0.75, 2000
REPLAN_RUSHES = 16  # before its first cycle: a mishap makes a few orders very late


class Stage(NamedTuple):
    """What an iteration's tasks do."""

    zones: int
    first_heat: float
    last_heat: float
    rushes: bool = False
    from_elite: bool = False  # otherwise it goes on from the draft


class Cooling(NamedTuple):
    """Cycles over which the heat falls, each followed by a few iterations that rush."""

    most_zones: int
    hot: float = HOT
    rush_zones: int = 1
    rush_share: float = 0.0
    first_rushes: int = 0

    @classmethod
    def of(cls, arrays: PlantArrays, tasks: int) -> "Cooling":
        steps, is_replan = arrays.schedule_size, arrays.plant.earlier_steps > 0
        hot = REPLAN_HOT if is_replan else HOT
        if arrays.staffing:
            return cls(_zones_of(steps, LEAST_ZONE_OF_LINE, tasks), hot)
        smallness = min(1, RUSHED_STEPS / steps)
        return cls(
            _zones_of(steps, LEAST_ZONE, tasks),
            hot,
            _zones_of(steps, LEAST_RUSH_ZONE, tasks),
            RUSH_SHARE * smallness**2 * (arrays.plant.objective == SUM),
            is_replan * max(1, round(REPLAN_RUSHES * smallness)),
        )

    def stage_at(self, iteration: int) -> Stage:
        return next(islice(self._stages(), iteration, None))

    def _stages(self) -> Iterator[Stage]:
        """More zones get the same work done in a shorter cycle."""
        length = max(LEAST_CYCLE, min(FIRST_CYCLE, 2 * FIRST_CYCLE // self.most_zones))
        rushes = self.first_rushes
        while True:
            for number in range(rushes):
                yield Stage(self.rush_zones, RUSH_HOT, COLD, rushes=True, from_elite=number == 0)
            for age in range(length):
                first, last = (self.hot * (COLD / self.hot) ** (its / length) for its in (age, age + 1))
                yield Stage(self._zones(age, length), first, last, from_elite=age == rushes == 0)
            rushes, length = int(self.rush_share * length), round(GROWTH * length)

    def _zones(self, age: int, length: int) -> int:
        """Now and then they are twice as wide. A cycle ends on the whole, so that its result is scored."""
        if age == length - 1:
            return 1
        return self.most_zones if (age + 1) % WIDE_EVERY else (self.most_zones + 1) // 2


def _zones_of(steps: int, least_zone: int, tasks: int) -> int:
    return max(1, min(MOST_ZONES, tasks, steps // least_zone))
