"""What the floor can make of the plant in tests/support/weekend.py."""

from dataclasses import replace
from fractions import Fraction

from tests.support.weekend import HOUR, booked, order, step, weekend_plant
from tsga.shop.replanning import carried_on
from tsga.shop.situation import Placement, Situation


def overdue_saw(now):
    """A shop and its schedule. A's cut began on Friday at 08:00, and is still not reported as done."""
    running = Placement("A", "1", 0, "Saw", 0, now * HOUR)
    shop = replace(weekend_plant(), situation=Situation(now * HOUR, running=(running,)))
    return shop, carried_on(shop)


def with_further_turn():
    """Three of A's ten axles are cut again."""
    turns = step("cut", "Saw", 4), step("cut", "Saw", 1, pieces=Fraction(3))
    return replace(weekend_plant(), jobs=(order("A", "Axle", 10, 16, *turns),))


def at_the_plater():
    """A shop and its schedule. Three orders are there at once, from Friday to Monday."""
    shop = weekend_plant()
    plant = replace(shop.plant, machines=(shop.plant.machines[0]._replace(name="Plater", unlimited=True),))
    jobs = tuple(order(name, name, 1, 99, step("plate", "Plater", 10)) for name in "XYZ")
    shop = replace(shop, jobs=jobs, plant=plant)
    return shop, booked(shop, {job.name: [(0, 74)] for job in jobs})
