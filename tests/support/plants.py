"""Small seeded plants with every rule at once, and feasible schedules for them."""

from dataclasses import replace
from datetime import datetime, timedelta
from fractions import Fraction
from itertools import product
from random import Random

from tsga.shop.builder import ShopBuilder
from tsga.shop.calendars import calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import NO_MACHINE, Job, Operation, Option, Route, Shop
from tsga.shop.plant import ANY_FAMILY, FIRST, OBJECTIVES, Changeover, Downtime, Machine, Plant, Shift
from tsga.shop.remaining import MachineLeft, jobs_left, machines_left
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.timescale import Timescale

MONDAY = datetime(2027, 1, 4)
UNIT = Timescale().per_unit  # of a plan without dates
HOUR = Timescale(MONDAY, "hours").per_unit
MINUTE = Timescale(MONDAY, "minutes").per_unit
FAMILIES = ("red", "green", "blue")
SHIFTS = tuple(
    Shift(calendar, day, opens * 3600, closes * 3600)
    for calendar, days, opens, closes in [
        ("days", 5, 7, 12),
        ("days", 5, 13, 16),
        ("long", 6, 6, 22),
        ("nights", 5, 22, 6),
    ]
    for day in range(days)
)


def random_plant(
    seed,
    *,
    jobs=4,
    machines=3,
    routes=2,
    steps=3,
    objective=None,
    needs=True,
    zero_length=True,
    no_machine=True,
    calendars=True,
    changeovers=True,
    first_rows=True,
):
    """In whole hours. `routes` and `steps` are the most; with no `objective`, the seeds take each in turn.

    Changeovers ignore the triangle inequality. An unbroken step may list a machine on which it never fits.
    """
    chance = Random(seed)
    kinds = [("days",), ("long",), ("nights",), ()] if calendars else [()]
    listed = tuple(
        Machine(f"M{number + 1}", ("pair",) if number < 2 else (), chance.choice(kinds))
        for number in range(machines)
    )
    names = [machine.name for machine in listed]
    scopes = [None, "pair", *names]
    plant = Plant(
        listed,
        SHIFTS if calendars else (),
        _downtime(chance, scopes) if calendars else (),
        _changeovers(chance, scopes, first_rows) if changeovers else (),
        Timescale(MONDAY + timedelta(hours=chance.randrange(168)), "hours"),
        objective or OBJECTIVES[seed % len(OBJECTIVES)],
    )
    opening = calendars_of(plant, names)

    def option(machine):
        return Option(machine, 0 if zero_length and chance.random() < 0.08 else chance.randint(1, 7) * HOUR)

    def operation(place, any_order):
        usable = chance.sample(names, chance.randint(1, min(2, machines)))
        step = Operation(
            f"{place + 1}0",
            tuple(map(option, [NO_MACHINE] if no_machine and chance.random() < 0.1 else usable)),
            family=chance.choice([*FAMILIES, None]),
            wait=chance.choice([0, 0, 0, 1, 5]) * HOUR,
            unbroken=chance.random() < 0.25,
            needs=tuple(other for other in range(place) if chance.random() < 0.3) if any_order else None,
        )
        return step if step.usable_options(opening) else step._replace(unbroken=False)

    def route(number):
        any_order = needs and chance.random() < 0.4
        places = range(chance.randint(1, steps))
        return Route(f"R{number + 1}", tuple(operation(place, any_order) for place in places))

    def job(number):
        return Job(
            f"J{number + 1}",
            tuple(map(route, range(chance.randint(1, routes)))),
            release=chance.choice([0, 0, chance.randint(1, 30)]) * HOUR,
            due=chance.randint(-5, 60) * HOUR if chance.random() < 0.85 else None,
            weight=Fraction(chance.choice([1, 2, 2, 4, 6]), 2),
            after=tuple(f"J{other + 1}" for other in range(number) if chance.random() < 0.5 / jobs),
        )

    return Shop(tuple(map(job, range(jobs))), f"plant-{seed}", plant)


def with_overtime_and_a_subcontractor(shop, seed):
    """M1 has no queue, and each machine that closes is also open on a few dates."""
    chance, first_day = Random(seed), shop.plant.timescale.start.date()
    extra = tuple(
        Shift(
            "extra",
            first_day + timedelta(chance.randrange(4)),
            chance.randrange(24) * 3600,
            chance.randrange(24) * 3600,
        )
        for _ in range(2)
    )
    machines = tuple(
        its._replace(calendars=its.calendars and (*its.calendars, "extra"), unlimited=its.name == "M1")
        for its in shop.plant.machines
    )
    return replace(shop, plant=replace(shop.plant, machines=machines, shifts=shop.plant.shifts + extra))


def _downtime(chance, scopes):
    begins = [chance.randint(-3, 50) for _ in range(chance.randint(0, 3))]
    return tuple(
        Downtime(chance.choice(scopes), at * HOUR, (at + chance.randint(1, 9)) * HOUR) for at in begins
    )


def _changeovers(chance, scopes, first_rows):
    befores = [*FAMILIES, ANY_FAMILY, *([FIRST] if first_rows else [])]
    return tuple(
        Changeover(scope, before, after, chance.choice([0, 1, 1, 2, 6]) * HOUR)
        for scope, before, after in product(scopes, befores, [*FAMILIES, ANY_FAMILY])
        if chance.random() < 0.2
    )


def random_schedule(shop, seed=0):
    """Random routes, machines and order, with each step as early as can be. It keeps history, not pins."""
    chance = Random(seed)
    calendars, changeovers = calendars_of(shop.plant, [*shop.machines, NO_MACHINE]), Changeovers(shop.plant)
    machines = machines_left(shop)
    left = {job.name: rest for job, rest in zip(shop.jobs, jobs_left(shop), strict=True)}
    routes = {name: chance.choice(rest.routes) for name, rest in left.items()}
    ready = {name: rest.ready for name, rest in left.items()}
    booked = {name: {place: step[3:6] for place, step in rest.begun.items()} for name, rest in left.items()}

    def awaited(job):
        return () if booked[job.name] else job.after

    while choices := [
        (job, place, step)
        for job in shop.jobs
        if all(len(booked[other]) == len(routes[other].operations) for other in awaited(job))
        for place, step in enumerate(routes[job.name].operations)
        if place not in booked[job.name] and booked[job.name].keys() >= set(routes[job.name].needs_of(place))
    ]:
        job, place, step = chance.choice(choices)
        machine, ticks = option = chance.choice(step.usable_options(calendars))
        start = max(ready[name] for name in (job.name, *awaited(job)))
        if option.occupies:
            free, before = machines[machine]
            changeover = changeovers.between(machine, before, job.family_of(step))
            start = max(start, calendars[machine].finish(free, changeover))
        start, end = calendars[machine].book(start, ticks, step.unbroken)
        if option.occupies:
            machines[machine] = MachineLeft(end, job.family_of(step))
        booked[job.name][place], ready[job.name] = (machine, start, end), end + step.wait
    return Schedule(
        tuple(
            Booking(name, route.name, step.name, *booked[name][place])
            for name, route in routes.items()
            for place, step in enumerate(route.operations)
        )
    )


def dated_builder(**settings):
    """In hours from Monday 00:00. The calendar `days` is open from 08:00 to 16:00, Monday to Friday."""
    return ShopBuilder(start=MONDAY, unit="hours", **settings).add_shift("days", "Mon-Fri", "08:00", "16:00")


def schedule_in_hours(*rows):
    """For a dated plan."""
    return schedule_of(*rows, per_unit=HOUR)


def schedule_of(*rows, per_unit=UNIT):
    """Each row as "job route operation machine start end"."""
    fields = [row.split() for row in rows]
    return Schedule(
        tuple(Booking(*row[:4], *(round(float(at) * per_unit) for at in row[4:])) for row in fields)
    )
