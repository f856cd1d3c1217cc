"""A plant in the middle of a plan."""

from dataclasses import replace
from random import Random

from tests.support.plants import HOUR, random_schedule
from tsga.shop.placing import placements_of
from tsga.shop.situation import Situation


def part_way(shop, seed):
    """With history up to some step's start, and perhaps the next step pinned."""
    earlier = random_schedule(shop, seed)
    steps = sorted(placements_of(shop, earlier.bookings), key=lambda step: (step.start, step.end))
    chance = Random(seed)
    now = chance.choice(steps[:3]).start + HOUR
    situation = Situation(
        now,
        done=tuple(step for step in steps if step.start < now and step.end <= now),
        running=tuple(step for step in steps if step.start < now < step.end),
        pinned=tuple([step for step in steps if step.start >= now][: chance.randint(0, 1)]),
        earlier=earlier.bookings,
        change_cost=chance.choice([0, 2 * HOUR]),
    )
    return replace(shop, situation=situation)
