"""What replanning is worth: against planning afresh, and against shifting the old plan to the right."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from statistics import mean
from typing import Any

from tsga.api import solve
from tsga.bench.mishaps import BREAKDOWN_HOURS, MISHAPS, OVERRUN_HOURS
from tsga.bench.tables import Table, number
from tsga.result import source_of
from tsga.shop.model import Shop
from tsga.shop.objectives import Score, score_of
from tsga.shop.placing import bookings_of
from tsga.shop.replanning import carried_on, replanned
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.situation import Progress, Situation

CHANGE_COSTS = (0, 100, 1000)
AFRESH_FACTOR = 6  # how much longer the first plan and the fresh one may search than a replan

Search = Callable[[Shop, float], Schedule]


def replanning(shops: Sequence[Shop], seeds: int = 1, seconds: float = 10, **settings: Any) -> list[Table]:
    """`seconds` is the time limit of a replan. The settings go to `tsga.solve`."""

    def search_with(seed: int) -> Search:
        return lambda shop, limit: source_of(solve(shop, time_limit=limit, seed=seed, **settings)).schedule

    rows = []
    for shop in shops:
        trials = [dict(_trial(shop, search_with(seed), seconds)) for seed in range(1, seeds + 1)]
        for mishap in MISHAPS:
            by_method = zip(*(trial[mishap] for trial in trials), strict=True)
            rows.append([f"{shop.name}, {mishap}", *(_cell(shop, scores) for scores in by_method)])
    header = [
        "Plant",
        "Shifted right",
        "Afresh",
        *(f"Replanned, change cost {cost}" for cost in CHANGE_COSTS),
    ]
    note = (
        f"The objective's value, and in brackets the changed steps; mean of {seeds} seed{'s' * (seeds > 1)}. "
        f"A replan has {seconds:g} s, the first plan and the fresh one {AFRESH_FACTOR} times as long. "
        f"When a quarter of the steps have begun, the busiest machine stops for {BREAKDOWN_HOURS} hours, "
        f"a heavy order arrives, or a running step needs {OVERRUN_HOURS} hours more. "
        "Afresh keeps what has begun and knows nothing else of the first plan. "
        "Shifted right keeps its order, with a new order first or in the gaps, whichever is better."
    )
    return [Table("Replanning", header, rows, note)]


def _trial(plant: Shop, search: Search, seconds: float) -> Iterator[tuple[str, list[Score]]]:
    first, per_unit = search(plant, AFRESH_FACTOR * seconds), plant.plant.timescale.per_unit
    now = sorted(booking.start for booking in first.bookings)[len(first.bookings) // 4] + per_unit
    under_way = replanned(replace(plant, situation=Situation(now)), first)
    for name, mishap in MISHAPS.items():
        shop = replanned(mishap(under_way), first)
        schedules = [
            _shifted_right(shop),
            search(_with_history_only(shop), AFRESH_FACTOR * seconds),
            *(search(replanned(shop, first, change_cost=cost * per_unit), seconds) for cost in CHANGE_COSTS),
        ]
        yield name, [score_of(shop, schedule) for schedule in schedules]


def _shifted_right(shop: Shop) -> Schedule:
    situation = shop.situation
    in_gaps = carried_on(shop)
    known = {booking.job for booking in situation.earlier}
    new = [
        Booking(*booking[:4], situation.now, situation.now)
        for booking in in_gaps.bookings
        if booking.job not in known
    ]
    at_once = carried_on(replace(shop, situation=replace(situation, earlier=(*situation.earlier, *new))))
    return min(in_gaps, at_once, key=lambda schedule: score_of(shop, schedule))


def _with_history_only(shop: Shop) -> Shop:
    situation = shop.situation
    done = [Progress.of(booking, ended=True) for booking in bookings_of(shop, situation.done)]
    running = [Progress.of(booking, ended=False) for booking in bookings_of(shop, situation.running)]
    return replanned(replace(shop, situation=Situation(situation.now, (*done, *running))), None)


def _cell(shop: Shop, scores: Sequence[Score]) -> str:
    value = mean(score.value for score in scores) / shop.plant.timescale.per_unit
    return f"{number(value)} ({mean(score.changed for score in scores):.0f})"
