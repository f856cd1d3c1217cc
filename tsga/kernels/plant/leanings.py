"""The chances and ranges from which moves are drawn."""

import math
from typing import NamedTuple

from tsga.kernels.chance import uniform
from tsga.kernels.compiled import inner
from tsga.kernels.plant.plan import Plan


class Leanings(NamedTuple):
    """Times count in typical steps. A `more_*` is the chance that a move takes in one more."""

    unit: float  # a typical step's time
    any_step: float  # the chance that a move starts from a step that nothing costly waits for
    make_way: float  # the chance that a transfer sends a step of the new machine elsewhere
    least_caution: float = 4.0
    caution_range: float = 4.0  # of its logarithm
    thrift: float = 2.0
    noise: float = 0.3
    more_passed: float = 0.4
    more_ahead: float = 0.6
    more_behind: float = 0.78
    more_transferred: float = 0.3
    shift: float = 2.0
    towards_due: float = 0.0  # otherwise a job is shifted either way, by about `shift`
    whole_job: float = 0.42
    shifted: float = 0.68  # otherwise a whole job goes in as early as it can
    reroute: float = 0.2
    more_rivals: float = 0.5
    reroute_rival: float = 0.2
    survey_gap: float = 70.0  # effort between surveys, for each node
    most_options: int = 8  # of a step, that one move tries


class Manner(NamedTuple):
    """What a place costs a step, against a tick by which it ends later."""

    caution: float  # a tick by which it pushes the next step past its room
    thrift: float  # a tick of work or changeover that it adds
    noise: float  # the most that is added to an option at random
    most_options: int


@inner
def draw_manner(plan: Plan, leanings: Leanings) -> Manner:
    caution = leanings.least_caution * math.exp(leanings.caution_range * uniform(plan.random))
    noise = leanings.unit * leanings.noise * uniform(plan.random)
    return Manner(caution, leanings.thrift * uniform(plan.random), noise, leanings.most_options)


@inner
def happens(plan: Plan, chance: float) -> bool:
    return uniform(plan.random) < chance


@inner
def few(plan: Plan, more: float) -> int:
    """One, and one more for as long as the chance comes off."""
    count = 1
    while happens(plan, more):
        count += 1
    return count
