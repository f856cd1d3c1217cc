"""Pins that no draft could hold are put to an exact solver."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from tsga.shop.calendars import calendars_of
from tsga.shop.model import Job, Route, Shop
from tsga.shop.placing import placements_of
from tsga.shop.replanning.draft import Draft
from tsga.shop.replanning.reports import Report
from tsga.shop.schedule import Schedule
from tsga.shop.situation import Situation

Solver = Callable[[Shop], Schedule | None]  # any feasible schedule, and the same one each time

# In a shop of more operations, the solver sees only the jobs that have to come before a pin.
_MOST_OPERATIONS = 200


def way_to_hold(shop: Shop, pins: Sequence[Report], solver: Solver | None) -> list[Report] | None:
    """Times for the pins and for all that bears on them, each as a pin. None if the solver finds none."""
    if solver is None or shop.is_staffed or Draft(shop, pins).failures:
        return None
    calendars = calendars_of(shop.plant, {pin.machine for pin in pins})
    pinned = tuple(pin.placement(calendars) for pin in pins)
    situation = Situation(shop.situation.now, (), shop.situation.done, shop.situation.running, pinned)
    asked = replace(shop, situation=situation)
    if shop.operation_count > _MOST_OPERATIONS:
        asked = _only_what_pins_wait_for(asked)
    if (schedule := solver(asked)) is None:
        return None
    jobs = {job.name: job for job in shop.jobs}
    begun = {step[:3] for step in (*asked.situation.done, *asked.situation.running)}
    return [
        Report(jobs[step.job], jobs[step.job].route_named(step.route), *step[2:5], None, is_pin=True)
        for step in placements_of(asked, schedule.bookings)
        if step[:3] not in begun
    ]


def with_their_parts(shop: Shop, job_names: Iterable[str]) -> set[str]:
    """These jobs, and every job that they wait for, however indirectly."""
    jobs = {job.name: job for job in shop.jobs}
    wanted, names = set(), list(job_names)
    while names:
        if (name := names.pop()) not in wanted:
            wanted.add(name)
            names += jobs[name].after
    return wanted


def _only_what_pins_wait_for(shop: Shop) -> Shop:
    """Each machine's last step so far stays, as a job of its own, for the machine's sake."""
    jobs, situation = {job.name: job for job in shop.jobs}, shop.situation
    wanted = with_their_parts(shop, (pin.job for pin in situation.pinned))
    history = sorted((*situation.done, *situation.running), key=lambda step: step.end)
    last_steps = {step.machine: step for step in history if step.end > step.start}
    kept = [job for job in shop.jobs if job.name in wanted]
    done = [step for step in history if step.job in wanted]
    for step in (step for step in last_steps.values() if step.job not in wanted):
        job, name = jobs[step.job], f"{step.job}\n{step.machine}"
        operation = job.route_named(step.route).operations[step.place]
        operation = operation._replace(needs=None, family=job.family_of(operation))
        kept.append(Job(name, (Route(step.route, (operation,)),)))
        done.append(step._replace(job=name, place=0))
    return replace(shop, jobs=tuple(kept), situation=replace(situation, done=tuple(done), running=()))
