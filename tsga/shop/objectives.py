"""What a schedule is worth. Values are in ticks; a late job of weight 1 counts as one unit."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from tsga.shop.changes import changed_steps
from tsga.shop.model import Operation, Option, Shop
from tsga.shop.placing import placements_of
from tsga.shop.schedule import Schedule
from tsga.shop.situation import Placement
from tsga.shop.staffing.helpers import row_for, staff_of


class Score(NamedTuple):
    """The least is the best: each field breaks the ties of those before it."""

    cost: int  # the value, and what the changes are charged
    changed: int
    value: int
    makespan: int
    work: int  # of all machines
    completions: int  # their sum


def score_of(shop: Shop, schedule: Schedule) -> Score:
    placements = placements_of(shop, schedule.bookings)
    completions = completions_at(shop, placements)
    steps = {(job.name, route.name): route.operations for job in shop.jobs for route in job.routes}
    history = {step[:3] for step in (*shop.situation.done, *shop.situation.running)}
    planned = [placed for placed in placements if placed[:3] not in history]
    options = _options_of(shop, [(steps[placed[:2]][placed.place], placed) for placed in planned])
    work = sum(option.ticks for option in options if option.occupies)
    changed = len(changed_steps(shop, schedule))
    return scored(shop, [completions[job.name] for job in shop.jobs], work, changed)


def _options_of(shop: Shop, steps: Iterable[tuple[Operation, Placement]]) -> Iterator[Option]:
    operators = staff_of(shop.plant).operators
    for step, placed in steps:
        if not step.operators:
            yield from (option for option in step.options if option.machine == placed.machine)
        elif (row := row_for(step, placed.machine, operators.get(placed.operator or ""))) is not None:
            yield step.options[row]


def scored(shop: Shop, completions: Sequence[int], work: int, changed: int) -> Score:
    value = value_of(shop, completions)
    cost = value + changed * shop.situation.change_cost
    return Score(cost, changed, value, max(completions, default=0), work, sum(completions))


def completions_of(shop: Shop, schedule: Schedule) -> dict[str, int]:
    """By job: when its last step and that step's wait are over."""
    return completions_at(shop, placements_of(shop, schedule.bookings))


def completions_at(shop: Shop, placements: Iterable[Placement]) -> dict[str, int]:
    steps = {(job.name, route.name): route.operations for job in shop.jobs for route in job.routes}
    over: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
    for job, route, place, _, _, end, _, _ in placements:
        over[job].append((end, steps[job, route][place].wait))
    return {job: sum(max(ends_and_waits)) for job, ends_and_waits in over.items()}


def value_of(shop: Shop, completions: Sequence[int]) -> int:
    """The objective, from the completions in the order of the jobs. No later completion lowers it."""
    return round(exact_value(shop, completions))


def exact_value(shop: Shop, completions: Sequence[int]) -> int | Fraction:
    jobs = list(zip(shop.jobs, completions, strict=True))
    late = [(job.weight, end - job.due) for job, end in jobs if job.due is not None and end > job.due]
    match shop.plant.objective:
        case "tardiness":
            return sum(weight * ticks for weight, ticks in late)
        case "late-jobs":
            return shop.plant.timescale.per_unit * sum(weight for weight, _ in late)
        case "max-tardiness":
            return max((ticks for _, ticks in late), default=0)
        case "flow-time":
            # An order that was released before the plan's start has flowed only since then.
            return sum(job.weight * max(0, end - max(0, job.release)) for job, end in jobs)
    return max(completions, default=0)


def gap_between(value: float, bound: float) -> float:
    return 1 - bound / value if value else 0.0
