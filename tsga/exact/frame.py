"""What every rule writes into: the solver's model, and its measure of time."""

import time
from typing import Any

from ortools.sat.python import cp_model

from tsga.exact.horizon import Horizon
from tsga.shop.staffing.ways import Ways

Literal = Any  # a Boolean variable, its negation, or True
Expression = Any  # a variable, a linear expression of variables, or a number. Times are in grains


class OutOfTime(Exception):
    """The deadline came while the model was being built."""


class Frame:
    def __init__(self, horizon: Horizon, deadline: float, ways: Ways | None) -> None:
        self.model = cp_model.CpModel()
        self.horizon = horizon
        self.ways = ways  # in a plant with operators or tools
        self._deadline = deadline

    def grains(self, ticks: int) -> int:
        return ticks // self.horizon.grain

    def new_time(self) -> Expression:
        return self.model.new_int_var(0, self.grains(self.horizon.end), "")

    def new_literal(self) -> Literal:
        return self.model.new_bool_var("")

    def new_choice(self, count: int, needed: Literal) -> list[Literal]:
        """Literals of which one holds when `needed` does, and else none."""
        if count == 1:
            return [needed]
        literals = [self.new_literal() for _ in range(count)]
        self.model.add_exactly_one(literals if needed is True else [*literals, ~needed])
        return literals

    def require(self, condition: Any, *when: Literal) -> None:
        if time.monotonic() > self._deadline:
            raise OutOfTime
        self.model.add(condition).only_enforce_if([literal for literal in when if literal is not True])


def negated(literal: Literal) -> Literal:
    return False if literal is True else ~literal
