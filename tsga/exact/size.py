"""How large a shop's model would be. Nothing here loads OR-Tools."""

from collections import Counter
from itertools import islice
from math import ceil, gcd, lcm

from tsga.exact.horizon import Horizon
from tsga.shop.calendars import calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import Shop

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
    for step in shop.operations():
        machines = [option.machine for option in step.options if option.occupies]
        visits.update(machines)
        count += len(step.options) + 2 * sum(
            closings[each] for each in {calendars[name] for name in machines}
        )
    return count + sum(number**2 for machine, number in visits.items() if changeovers.scopes(machine))


def can_be_modelled(shop: Shop, horizon: Horizon, most_literals: int) -> bool:
    if shop.is_staffed:  # the model lacks those rules, and would prove the wrong thing
        return False
    literals = literal_count(shop, horizon)
    earliest = min([0, *(moment or 0 for job in shop.jobs for moment in (job.release, job.due))])
    grains = (horizon.end - earliest) // horizon.grain
    return (
        literals <= most_literals
        and _greatest_total(shop, horizon.grain, grains) <= GREATEST_TOTAL
        and 8 * grains * literals <= GREATEST_RANGE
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
