"""Check a schedule against its shop. Shares nothing with the search, so that it can catch the search out."""

from collections.abc import Callable, Iterable

from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule
from tsga.shop.verifier import helper_rules, job_rules, machine_rules, oven_rules, situation_rules, step_rules
from tsga.shop.verifier.case import Case

COMPLETE = "every step once"  # a schedule that breaks this rule has no value

RULES: dict[str, Callable[[Case], Iterable[str]]] = {
    COMPLETE: job_rules.every_step_once,
    "machine": step_rules.on_a_machine_that_can_do_it,
    "duration": step_rules.lasts_as_long_as_its_work,
    "open time": step_rules.starts_at_an_open_moment,
    "unbroken": step_rules.unbroken_steps_do_not_pause,
    "order": job_rules.steps_follow_those_they_need,
    "one at a time": job_rules.one_step_at_a_time,
    "wait": job_rules.waits_hold_up_the_job,
    "release": job_rules.not_before_release,
    "after": job_rules.after_other_jobs,
    "overlap": machine_rules.no_overlaps,
    "changeover": machine_rules.room_for_changeovers,
    "operator": helper_rules.with_an_operator_who_can_do_it,
    "tool": helper_rules.with_its_tool,
    "attended": helper_rules.worked_while_all_are_there,
    "held": helper_rules.helpers_take_one_step_at_a_time,
    "transfer": helper_rules.pieces_come_in_time,
    "load": oven_rules.loads_hold,
    "now": situation_rules.nothing_new_before_now,
    "history": situation_rules.history_stays,
    "pins": situation_rules.pins_hold,
}


def violations(shop: Shop, schedule: Schedule) -> list[str]:
    """All that is wrong with the schedule, in the user's labels and dates. Bookings may come in any order."""
    return [line for lines in violations_by_rule(shop, schedule).values() for line in lines]


def violations_by_rule(shop: Shop, schedule: Schedule) -> dict[str, list[str]]:
    """Only the rules that are broken."""
    case = Case(shop, schedule)
    found = {name: list(dict.fromkeys(rule(case))) for name, rule in RULES.items()}
    return {name: lines for name, lines in found.items() if lines}
