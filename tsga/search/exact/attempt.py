"""One attempt at a proof: a pure function of the shop, a schedule and an effort, unless time runs out."""

from typing import Any, NamedTuple

from tsga.exact.solving import Limits, Question, minimise
from tsga.search.exact.sizing import MOST_LITERALS
from tsga.shop.model import Shop
from tsga.shop.objectives import score_of
from tsga.shop.schedule import Schedule

REFUTING_SHARE = 0.7  # of the effort
# Up to this many options for each step of a schedule, a shop is mostly a matter of order.
FEW_CHOICES = 1.5


class Proof(NamedTuple):
    schedule: Schedule  # the one given, unless a better one was found
    bound: int
    complete: bool = True


def attempt_proof(
    shop: Shop, schedule: Schedule, bound: int, effort: float, deadline: float, seed: int
) -> Proof:
    """First ask for any better value, which is the short way to a proof. Then raise the bound from below."""
    parameters = solver_parameters(shop, schedule, seed)
    for climbing, share in ((False, REFUTING_SHARE), (True, 1 - REFUTING_SHARE)):
        value = score_of(shop, schedule).value
        if value <= bound:
            break
        question = Question("value", {"value": value - 1}, schedule, bound)
        limits = Limits(effort=share * effort, deadline=deadline, literals=MOST_LITERALS)
        answer = minimise(shop, question, limits, use_objective_lb_search=climbing, **parameters)
        bound = value if answer.bound is None else min(value, answer.bound)
        if answer.schedule is not None and score_of(shop, answer.schedule).value < value:
            schedule = answer.schedule
        if answer.timed_out:
            return Proof(schedule, bound, complete=False)
    return Proof(schedule, bound)


def solver_parameters(shop: Shop, schedule: Schedule, seed: int) -> dict[str, Any]:
    """A literal for each pair of steps speeds proofs of order severalfold, and slows those of choice."""
    options = sum(len(step.options) for step in shop.operations())
    return {
        "num_workers": 1,
        "random_seed": seed,
        "cp_model_probing_level": 0,  # it would use up a short attempt
        "use_strong_propagation_in_disjunctive": options <= FEW_CHOICES * len(schedule.bookings),
    }
