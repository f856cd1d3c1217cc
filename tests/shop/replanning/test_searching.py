"""Replanning as a whole: settle a disturbed plant, then search it."""

from dataclasses import replace
from random import Random

import pytest

import tsga
from tests.support.disturbances import at, disturbed_plant, quietly_replanned, reported
from tests.support.oracle import best_schedule
from tests.support.plants import HOUR, random_plant
from tests.support.solving import QUICK
from tsga.result import source_of
from tsga.shop.objectives import score_of
from tsga.shop.placing import bookings_of
from tsga.shop.verifier import violations

pytestmark = pytest.mark.filterwarnings("ignore::tsga.InputWarning")


def searched(shop, config=QUICK, iterations=2):
    return source_of(tsga.solve(shop, config=config, iterations=iterations, trajectories=1)).schedule


@pytest.mark.parametrize("seed", range(40))
def test_what_is_done_running_or_frozen_stays_and_nothing_new_starts_before_now(seed):
    shop = disturbed_plant(seed, jobs=8, steps=4)
    situation, schedule = shop.situation, searched(shop)
    history = set(bookings_of(shop, (*situation.done, *situation.running)))
    assert history | set(bookings_of(shop, situation.pinned)) <= set(schedule.bookings)
    assert all(booking.start >= situation.now for booking in set(schedule.bookings) - history)
    assert violations(shop, schedule) == []


@pytest.mark.parametrize("seed", range(20))
def test_with_nothing_changed_a_replan_is_no_worse_and_changes_nothing_unless_it_is_better(seed):
    chance, plant = Random(seed), random_plant(seed, jobs=8, steps=4)
    earlier = searched(plant)
    now = chance.choice([0, chance.choice(earlier.bookings).start])
    shop = quietly_replanned(at(plant, now), earlier, freeze=chance.choice([0, 8]) * HOUR)
    before, after = score_of(shop, earlier), score_of(shop, searched(shop))
    assert after.value < before.value or (after.value, after.changed) == (before.value, 0)


@pytest.mark.parametrize("seed", range(15))
def test_a_small_replan_reaches_the_least_cost_and_then_the_fewest_changes(seed, tmp_path):
    config = tmp_path / "settings.toml"
    config.write_text('executor = "serial"\n[fast]\neffort = 0.05\n')
    shop = disturbed_plant(seed)
    best = best_schedule(shop, ("cost", "changed"))
    assert score_of(shop, searched(shop, config, iterations=3))[:2] == score_of(shop, best)[:2]


def test_twenty_daily_replans_stay_feasible_and_keep_all_history():
    chance, plant = Random(1), random_plant(1, jobs=40, machines=4, objective="tardiness")
    jobs = [
        job._replace(release=12 * HOUR * day, due=12 * HOUR * (day + 4)) for day, job in enumerate(plant.jobs)
    ]
    plant = replace(plant, jobs=tuple(jobs))
    schedule, done = searched(plant), {}
    for day in range(1, 21):
        now = day * 24 * HOUR
        rows = {row[:3]: row for row in reported(plant, schedule, now, chance)} | done
        done = {step: row for step, row in rows.items() if row.end is not None}
        shop = quietly_replanned(at(plant, now, rows.values()), schedule, freeze=8 * HOUR)
        schedule = searched(shop)
        assert violations(shop, schedule) == []
        assert {row[:6] for row in done.values()} <= {booking[:6] for booking in schedule.bookings}
    assert len(done) > len(schedule.bookings) / 2
