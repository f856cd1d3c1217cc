"""How a large plant's annealing goes from one iteration to the next. It needs no knowledge of the limit."""

from typing import NamedTuple

HOT, COLD = 0.33, 0.06  # in mean steps
FIRST_CYCLE = 8  # iterations
GROWTH = 1.5
LEAST_ZONE = 1000  # steps
MOST_ZONES = 6  # in narrower ones few jobs lie whole, and only those can take another route
WIDE_EVERY = 4  # iterations


class Stage(NamedTuple):
    """An iteration's place in its cycle, over which the heat falls."""

    age: int
    length: int

    @property
    def heats(self) -> tuple[float, float]:
        return HOT * (COLD / HOT) ** (self.age / self.length), HOT * (COLD / HOT) ** (
            (self.age + 1) / self.length
        )

    def zones(self, steps: int, tasks: int) -> int:
        """Now and then they are twice as wide. A cycle ends on the whole, so that its result is scored."""
        most = max(1, min(MOST_ZONES, tasks, steps // LEAST_ZONE))
        if self.age == self.length - 1:
            return 1
        return most if (self.age + 1) % WIDE_EVERY else (most + 1) // 2


def stage_at(iteration: int) -> Stage:
    length = FIRST_CYCLE
    while iteration >= length:
        iteration, length = iteration - length, round(GROWTH * length)
    return Stage(iteration, length)
