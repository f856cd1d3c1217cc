"""Seeded random shops with nothing but routes."""

from random import Random

from tsga.shop.generator.sizes import check_sizes
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.ticks import TICKS_PER_UNIT

LONGEST = 99
SPREAD = 0.25  # how far an alternative machine's duration may be from the first machine's


def generate(
    jobs: int = 10,
    machines: int = 10,
    *,
    routes: int = 1,
    operations: int | None = None,
    options: int = 1,
    seed: int = 0,
) -> Shop:
    """A shop with `routes` a job, `operations` a route (default: one a machine) and `options` an operation.

    As in Taillard's instances, a route visits the machines in random order and durations run from 1 to 99.
    A route returns to a machine only once it has visited them all.
    """
    steps = machines if operations is None else operations
    check_sizes(jobs, machines, routes, steps, options, seed)
    chance = Random(seed)
    names = [f"M{number}" for number in range(1, machines + 1)]

    def operation(number: int, machine: int) -> Operation:
        duration = chance.randint(1, LONGEST)
        choices = [Option(names[machine], duration * TICKS_PER_UNIT)]
        for offset in chance.sample(range(1, machines), options - 1) if options > 1 else ():
            varied = round(duration * chance.uniform(1 - SPREAD, 1 + SPREAD))
            choices.append(Option(names[(machine + offset) % machines], varied * TICKS_PER_UNIT))
        return Operation(str(number), tuple(choices))

    def route(number: int) -> Route:
        visits: list[int] = []
        while len(visits) < steps:
            visits += chance.sample(range(machines), min(machines, steps - len(visits)))
        return Route(str(number), tuple(operation(*visit) for visit in enumerate(visits, 1)))

    return Shop(
        tuple(Job(f"J{number}", tuple(map(route, range(1, routes + 1)))) for number in range(1, jobs + 1)),
        f"generated-{jobs}x{machines}-seed{seed}",
    )
