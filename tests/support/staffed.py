"""Small seeded plants that mix operators, tools, ovens and transfers with every other rule."""

from dataclasses import replace
from fractions import Fraction
from random import Random

from tests.support.plants import FAMILIES, HOUR, random_plant
from tsga.search.evaluation import evaluate
from tsga.search.opening import opening_solutions
from tsga.search.presets import new_trajectory
from tsga.search.settings import FastSettings, Settings
from tsga.shop.checks import problems
from tsga.shop.model import Operation, Option
from tsga.shop.plant import Changeover, Downtime, Machine, Operator, Tool
from tsga.shop.verifier import RULES

STAFFING_RULES = ("operator", "tool", "attended", "held", "transfer", "load")
OTHER_RULES = [rule for rule in RULES if rule not in STAFFING_RULES]


def staffed_plant(seed, *, even_changeovers=False, **sizes):
    """In whole hours. With `even_changeovers` no third family makes one shorter."""
    for attempt in range(100):
        chance = Random(f"{seed} {attempt}")
        shop = _staffed(random_plant(seed, changeovers=not even_changeovers, **sizes), chance)
        if even_changeovers:
            rows = (Changeover(None, "*", "*", chance.randint(0, 2) * HOUR),)
            shop = replace(shop, plant=replace(shop.plant, changeovers=rows))
        if shop.is_staffed and not problems(shop):
            return shop
    raise AssertionError("no such plant can be planned")


def solutions_of(arrays, iterations, effort):
    settings = Settings(fast=FastSettings(effort=effort))
    found = list(opening_solutions(arrays, settings))
    trajectory = new_trajectory(arrays, settings, 0, found[-1])
    for _ in range(iterations):
        evaluations = [evaluate(arrays, settings, candidate) for candidate in trajectory.propose([])]
        trajectory.accept(evaluations)
        found += [evaluation.solution for evaluation in evaluations]
    return found


def _staffed(shop, chance):
    hours = [("days",), ("long",), ()] if shop.plant.shifts else [()]
    away = [
        (name, chance.randint(0, 30)) for name in chance.sample(["Hand 1", "Setter", "Jig", "Pallet 2"], 2)
    ]
    plant = replace(
        shop.plant,
        machines=(*shop.plant.machines, Machine("Oven", (), chance.choice(hours), batch=Fraction(3))),
        operators=(
            Operator("Setter", ("any",), chance.choice(hours)),
            Operator("Hand", ("any",), chance.choice(hours), 2),
        ),
        tools=(Tool("Jig"), Tool("Pallet", 2)),
        downtime=(*shop.plant.downtime, *(Downtime(name, at * HOUR, (at + 3) * HOUR) for name, at in away)),
    )
    jobs = []
    for job in shop.jobs:
        job = job._replace(quantity=Fraction(chance.randint(1, 4)))
        routes = [route._replace(operations=_steps(job, route.operations, chance)) for route in job.routes]
        jobs.append(job._replace(routes=tuple(routes)))
    return replace(shop, jobs=tuple(jobs), plant=plant)


def _steps(job, steps, chance):
    steps = [
        _in_oven(step, chance) if chance.random() < 0.3 else _helped(job, step, chance) for step in steps
    ]
    in_a_row = all(step.needs is None for step in steps)
    for place in range(len(steps) - 1) if in_a_row else ():
        if (
            not any("Oven" in dict(step.options) for step in steps[place : place + 2])
            and chance.random() < 0.7
        ):
            steps[place] = steps[place]._replace(transfer=Fraction(chance.randint(1, 2)))
    return tuple(steps)


def _in_oven(step, chance):
    options = (Option("Oven", chance.randint(1, 4) * HOUR), *step.options[: chance.random() < 0.2])
    space = chance.choice([None, None, Fraction(1, 2), Fraction(1)])
    family = chance.choice(FAMILIES[:2])
    return Operation(step.name, options, family, step.wait, step.unbroken, step.needs, space=space)


def _helped(job, step, chance):
    who = chance.choice([[None], ["any"], ["Setter"], ["Hand"], ["Setter", "Hand"]])
    rate = chance.choice([0, 1, 1]) * HOUR
    rows = [(option, name) for option in step.options for name in who]
    times = [
        ticks and chance.randint(0 if rate else 1, 2) * HOUR + int(job.quantity) * rate
        for (_, ticks), _ in rows
    ]
    attended = chance.choice([None, HOUR, 2 * HOUR])
    return step._replace(
        options=tuple(Option(machine, ticks) for ((machine, _), _), ticks in zip(rows, times, strict=True)),
        per_piece=tuple(rate * bool(ticks) for ticks in times) if rate and any(times) else (),
        operators=tuple(name for _, name in rows) if who[0] else (),
        attended=(attended,) * len(rows) if who[0] and attended else (),
        tool=chance.choice([None, None, "Jig", "Pallet"]),
    )
