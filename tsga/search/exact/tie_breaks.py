"""The exact solver's part in the last phase: in a very small shop it settles each tie-break in turn."""

from collections.abc import Iterator

from tsga.exact.solving import Limits, Question, minimise
from tsga.search.exact.attempt import solver_parameters
from tsga.search.exact.sizing import MOST_LITERALS
from tsga.shop.model import Shop
from tsga.shop.objectives import Score, score_of
from tsga.shop.schedule import Schedule

EFFORT = 0.04  # for each tie-break


def least_wasteful(shop: Shop, schedule: Schedule, effort_factor: float, deadline: float) -> Schedule:
    """No worse by the contract's ranking."""
    *_, (best, _) = _settling(shop, schedule, effort_factor, deadline)
    return best


def proved_least_wasteful(
    shop: Shop, schedule: Schedule, effort_factor: float, deadline: float
) -> Schedule | None:
    """None as soon as one tie-break is not proved."""
    for schedule_so_far, is_proved in _settling(shop, schedule, effort_factor, deadline):
        if not is_proved:
            return None
        best = schedule_so_far
    return best


def _settling(
    shop: Shop, schedule: Schedule, effort_factor: float, deadline: float
) -> Iterator[tuple[Schedule, bool]]:
    """After each tie-break: the best schedule, and whether that tie-break is proved."""
    parameters = solver_parameters(shop, schedule, seed=0)
    score = score_of(shop, schedule)
    limits = Limits(effort=effort_factor * EFFORT, deadline=deadline, literals=MOST_LITERALS)
    for field in _tie_breaks(shop):
        place = Score._fields.index(field)
        at_most = dict(zip(Score._fields, (*score[:place], score[place] - 1), strict=False))
        answer = minimise(shop, Question(field, at_most, schedule), limits, **parameters)
        found = answer.schedule
        if found is not None and score_of(shop, found) < score:
            schedule, score = found, score_of(shop, found)
        yield schedule, answer.proved


def _tie_breaks(shop: Shop) -> list[str]:
    wanted = {
        "changed": bool(shop.situation.earlier),
        "makespan": shop.plant.objective != "makespan",
        "work": True,
        "completions": True,
    }
    return [field for field, is_wanted in wanted.items() if is_wanted]
