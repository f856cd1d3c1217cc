"""The exact solver's word on pins that are hard to hold."""

from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule
from tsga.shop.verifier import violations

EFFORT = 2.0  # in CP-SAT's deterministic time, so the answer is the same in every run and resume


def schedule_holding_pins(shop: Shop) -> Schedule | None:
    from tsga.exact.solving import Limits, Question, minimise  # loads OR-Tools

    answer = minimise(
        shop, Question("makespan"), Limits(effort=EFFORT), num_workers=1, stop_after_first_solution=True
    )
    return None if answer.schedule is None or violations(shop, answer.schedule) else answer.schedule
