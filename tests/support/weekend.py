"""A dated plant that is small enough to work out by hand. Times are hours from Friday 8 January, 08:00.

The Saw is open Mon-Fri 08:00 to 16:00, so it closes at 8 and opens again at 72. The Oven never closes.

    Saw    A 0-4, a changeover 4-5, B 5-8 and 72-74
    Oven   B 76-79, after B has cooled for 2
    none   C 79-81, which comes after B
"""

from dataclasses import replace
from datetime import datetime
from fractions import Fraction

from tsga.shop.model import NO_MACHINE, Job, Operation, Option, Route, Shop
from tsga.shop.plant import Changeover, Machine, Plant, Shift
from tsga.shop.replanning import replanned
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.situation import Situation
from tsga.shop.timescale import Timescale

FRIDAY = datetime(2027, 1, 8, 8)
TIMESCALE = Timescale(FRIDAY, "hours")
HOUR = TIMESCALE.per_unit
TIMES = {"A": [(0, 4)], "B": [(5, 74), (76, 79)], "C": [(79, 81)]}
# B goes first, and is on time.
B_FIRST = {"A": [(6, 74)], "B": [(0, 5), (7, 10)], "C": [(10, 12)]}


def step(name, machine, hours, **rules):
    return Operation(name, (Option(machine, hours * HOUR),), **rules)


def order(name, product, quantity, due, *steps, **terms):
    return Job(name, (Route("1", steps),), product, Fraction(quantity), due=due * HOUR, **terms)


def weekend_plant(days=5):
    jobs = (
        order("A", "Axle", 10, 16, step("cut", "Saw", 4, family="steel")),
        order(
            "B", "Bush", 5, 16, step("cut", "Saw", 5, family="brass", wait=2 * HOUR), step("bake", "Oven", 3)
        ),
        order("C", "Kit", 1, 8, step("ship", NO_MACHINE, 2), after=("B",)),
    )
    plant = Plant(
        machines=(Machine("Saw", calendars=("days",)),),
        shifts=tuple(Shift("days", day, 8 * 3600, 16 * 3600) for day in range(days)),
        changeovers=(Changeover("Saw", "*", "*", HOUR),),
        timescale=TIMESCALE,
        objective="tardiness",
    )
    return Shop(jobs, "weekend", plant)


def booked(shop, times=TIMES):
    """From each job's starts and ends, in hours."""
    return Schedule(
        tuple(
            Booking(job.name, "1", its.name, its.options[0].machine, start * HOUR, end * HOUR)
            for job in shop.jobs
            for its, (start, end) in zip(job.routes[0].operations, times[job.name], strict=True)
        )
    )


def weekend_replan(now=0, freeze=0):
    """The plant, with the schedule drawn above as its earlier one."""
    shop = replace(weekend_plant(), situation=Situation(now * HOUR))
    return replanned(shop, booked(shop), freeze=freeze * HOUR)
