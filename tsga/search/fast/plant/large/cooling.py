"""How a large plant's annealing goes from one iteration to the next. It needs no knowledge of the limit."""

from typing import NamedTuple

HOT, COLD = 0.33, 0.06  # in mean steps
REPLAN_HOT = 0.7  # the price on changes holds a replan together
FIRST_CYCLE, LEAST_CYCLE = 8, 4  # iterations
GROWTH = 1.5
# A replan gains most from many tries at rushing an order, so its cycles are as short as its size allows.
REPLAN_LEAST_CYCLE, REPLAN_GROWTH = 3, 1.15
REPLAN_STEPS = 500  # of a zone, for each iteration of the first cycle
LEAST_ZONE = 1000  # steps
LEAST_ZONE_OF_LINE = 150  # it is annealed in windows, so its borders take little from it
MOST_ZONES = 6  # in narrower ones few jobs lie whole, and only those can take another route
WIDE_EVERY = 4  # iterations


class Stage(NamedTuple):
    """An iteration's place in its cycle, over which the heat falls."""

    age: int
    length: int

    def heats(self, is_replan: bool) -> tuple[float, float]:
        hot = REPLAN_HOT if is_replan else HOT
        first, last = (hot * (COLD / hot) ** (age / self.length) for age in (self.age, self.age + 1))
        return first, last

    def zones(self, most: int) -> int:
        """Now and then they are twice as wide. A cycle ends on the whole, so that its result is scored."""
        if self.age == self.length - 1:
            return 1
        return most if (self.age + 1) % WIDE_EVERY else (most + 1) // 2


def most_zones(steps: int, tasks: int, is_line: bool) -> int:
    return max(1, min(MOST_ZONES, tasks, steps // (LEAST_ZONE_OF_LINE if is_line else LEAST_ZONE)))


def stage_at(iteration: int, zones: int) -> Stage:
    """More zones get the same work done in a shorter cycle."""
    length = max(LEAST_CYCLE, min(FIRST_CYCLE, 2 * FIRST_CYCLE // zones))
    while iteration >= length:
        iteration, length = iteration - length, round(GROWTH * length)
    return Stage(iteration, length)


def replan_stage_at(iteration: int, zone_steps: int) -> Stage:
    length: float = max(REPLAN_LEAST_CYCLE, min(FIRST_CYCLE, zone_steps // REPLAN_STEPS))
    while iteration >= round(length):
        iteration, length = iteration - round(length), REPLAN_GROWTH * length
    return Stage(iteration, round(length))
