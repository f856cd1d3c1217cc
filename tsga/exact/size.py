"""How large a shop's model would be. Nothing here loads OR-Tools."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from math import ceil, gcd, lcm

from tsga.exact.horizon import Horizon
from tsga.shop.calendars import calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import Option, Shop
from tsga.shop.situation import Situation
from tsga.shop.staffing.ways import ways_of

# More take minutes and gigabytes to build.
MOST_LITERALS = 1_000_000
# The solver reports its bound as a float, and needs the sum of all ranges to fit 64 bits.
GREATEST_TOTAL = 2**52
GREATEST_RANGE = 2**61


def literal_count(shop: Shop, horizon: Horizon) -> int:
    """Roughly: one an option, one a pair that may need a changeover, and two a step and closing."""
    calendars, changeovers = calendars_of(shop.plant, shop.machines), Changeovers(shop.plant)
    closings = {
        calendar: sum(1 for _ in islice(calendar.stretches(0, horizon.assumed), 1, MOST_LITERALS))
        for calendar in set(calendars.values())
    }
    visits: Counter[str] = Counter()
    count = 0
    for options in _choices(shop):
        machines = [option.machine for option in options if option.occupies]
        visits.update(machines)
        count += len(options) + 2 * sum(closings[each] for each in {calendars[name] for name in machines})
    return count + sum(number**2 for machine, number in visits.items() if changeovers.scopes(machine))


def _choices(shop: Shop) -> Iterator[Sequence[Option]]:
    """By step. An option counts once for each crew that may do it."""
    if not shop.is_staffed:
        return (step.options for step in shop.operations())
    steps = ((job, step) for job in shop.jobs for route in job.routes for step in route.operations)
    return ([step.options[way.row] for way in ways_of(shop).of(job, step)] for job, step in steps)


def can_be_modelled(shop: Shop, horizon: Horizon, most_literals: int) -> bool:
    if shop.is_staffed and not _has_only_crews(shop):  # it would prove the wrong thing
        return False
    literals = literal_count(shop, horizon)
    earliest = min([0, *(moment or 0 for job in shop.jobs for moment in (job.release, job.due))])
    grains = (horizon.end - earliest) // horizon.grain
    return (
        literals <= most_literals
        and _greatest_total(shop, horizon.grain, grains) <= GREATEST_TOTAL
        and 8 * grains * literals <= GREATEST_RANGE
    )


def _has_only_crews(shop: Shop) -> bool:
    """The model lacks ovens and transfers, and its operators and tools have neither hours nor a history."""
    plant = shop.plant
    return (
        not (plant.shifts or plant.downtime or any(step.transfer for step in shop.operations()))
        and plant.ovens.keys().isdisjoint(shop.machines)
        and shop.situation == Situation(shop.situation.now)
    )


def _greatest_total(shop: Shop, grain: int, grains: int) -> int:
    """Of any goal, counted in the largest unit that makes each of its terms whole."""
    weights, charge = [job.weight for job in shop.jobs], shop.situation.change_cost
    scale = lcm(*(weight.denominator for weight in weights))
    total = grains * max(ceil(sum(weights) * scale), len(weights))
    if not charge:
        return total
    # A charge that does not divide into the objective's steps makes the unit finer for every term.
    step = shop.plant.timescale.per_unit if shop.plant.objective == "late-jobs" else grain
    return (total * step + charge * scale * len(shop.situation.earlier)) // gcd(step, charge)
