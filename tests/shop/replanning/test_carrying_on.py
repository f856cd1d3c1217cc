from dataclasses import replace
from random import Random

import pytest

from tests.support.disturbances import at, disturbed_plant, quietly_replanned
from tests.support.plants import HOUR, random_plant, random_schedule, schedule_of
from tsga import ShopBuilder
from tsga.search.encoding import flatten
from tsga.shop.objectives import score_of
from tsga.shop.plant import Downtime
from tsga.shop.replanning import carried_on, replanned, with_gaps_filled, with_way_given
from tsga.shop.schedule import Schedule
from tsga.shop.situation import Progress
from tsga.shop.verifier import violations


def test_whatever_has_happened_there_is_a_schedule_that_holds_all_that_stays_pinned():
    shops = [disturbed_plant(seed, jobs=5, steps=4) for seed in range(200)]
    assert [violations(shop, carried_on(shop)) for shop in shops] == [[]] * len(shops)
    assert sum(bool(shop.situation.pinned) for shop in shops) > 40


@pytest.mark.filterwarnings("error")
def test_with_nothing_changed_nothing_is_freed_moved_or_made_worse():
    for seed in range(100):
        chance, plant = Random(seed), random_plant(seed, jobs=5, steps=4)
        earlier = random_schedule(plant, seed)
        now = chance.choice(earlier.bookings).start + chance.randint(0, 1) * HOUR
        shop = replanned(at(plant, now), earlier, freeze=chance.choice([0, 5, 500]) * HOUR)
        score = score_of(shop, carried_on(shop))
        assert violations(shop, earlier) == []
        assert score.changed == 0 and score <= score_of(shop, earlier)


def test_pins_that_are_taken_from_a_feasible_schedule_hold():
    for seed in range(100):
        plant = random_plant(seed, jobs=5, steps=4, changeovers=False)
        earlier = random_schedule(plant, seed)
        pins = [Progress(*booking[:5], None) for booking in earlier.bookings[::3] if booking.start > 0]
        shop = replanned(at(plant, 0, pins), earlier)
        assert len(shop.situation.pinned) == len(pins)
        assert violations(shop, carried_on(shop)) == []


def test_a_schedule_that_was_edited_at_random_is_repaired():
    for seed in range(100):
        chance, plant = Random(seed), random_plant(seed)
        bookings = [*random_schedule(plant, seed).bookings, *random_schedule(plant, seed + 1).bookings[:3]]
        edits = [("machine", "M1"), ("machine", "gone"), ("start", 3 * HOUR), ("end", 0), ("operation", "10")]
        edited = [booking._replace(**dict([chance.choice(edits)])) for booking in bookings[1:]]
        now, freeze = chance.choice([0, 9]) * HOUR, chance.choice([0, 50]) * HOUR
        shop = quietly_replanned(at(plant, now), Schedule(tuple(edited)), freeze=freeze)
        assert violations(shop, carried_on(shop)) == []


def test_the_order_of_an_infeasible_schedule_is_kept_and_a_new_job_takes_a_gap():
    builder = ShopBuilder().add_route("A", [("saw", 2), ("mill", 2)]).add_route("B", [("mill", 1)])
    earlier = schedule_of("A 1 1 saw 0 2", "A 1 2 mill 0 2", "B 1 1 mill 1 2")
    shop = replanned(builder.add_route("new", [("mill", 2)]).build(), earlier)
    assert carried_on(shop) == schedule_of(
        "A 1 1 saw 0 2", "A 1 2 mill 2 4", "B 1 1 mill 4 5", "new 1 1 mill 0 2"
    )


def test_a_settled_shop_is_settled_for_good():
    shops = [disturbed_plant(seed) for seed in range(60)]
    assert [quietly_replanned(shop, None) for shop in shops] == shops


@pytest.mark.parametrize("mend", [with_gaps_filled, with_way_given])
def test_filled_gaps_give_a_feasible_schedule_or_none(mend):
    shops = [disturbed_plant(seed, jobs=5, steps=4) for seed in range(200)]
    faults = [violations(shop, filled) for shop in shops if (filled := mend(shop))]
    assert faults == [[]] * len(faults) and len(faults) > 170


@pytest.mark.parametrize(("change_cost", "makespan"), [(0, 12), (100, 17)])
def test_other_work_passes_a_step_that_a_breakdown_holds_up_unless_changes_cost_more(change_cost, makespan):
    builder = ShopBuilder()
    builder.add_route("held", [("A", 1), ("B", 1)])
    builder.add_route("free", [("B", 5)])
    plant = builder.build()
    earlier = schedule_of("held 1 1 A 0 1", "held 1 2 B 1 2", "free 1 1 B 2 7")
    unit = plant.plant.timescale.per_unit
    broken = replace(plant, plant=replace(plant.plant, downtime=(Downtime("A", 0, 10 * unit),)))
    shop = replanned(broken, earlier, change_cost=change_cost * unit)

    assert flatten(shop).carried_on.makespan == makespan * unit


def test_a_job_that_is_held_up_gives_way_to_all_that_can_keep_their_times():
    builder = ShopBuilder()
    builder.add_route("held", [("A", 2), ("B", 4)])
    builder.add_route("urgent", [("C", 6), ("B", 2)])
    plant = builder.build()
    earlier = schedule_of("held 1 1 A 0 2", "held 1 2 B 2 6", "urgent 1 1 C 0 6", "urgent 1 2 B 6 8")
    broken = replace(plant.plant, downtime=(Downtime("A", 0, plant.plant.timescale.per_unit),))
    shop = replanned(replace(plant, plant=broken), earlier)

    given = schedule_of("held 1 1 A 1 3", "held 1 2 B 8 12", "urgent 1 1 C 0 6", "urgent 1 2 B 6 8")
    assert sorted(with_way_given(shop).bookings) == sorted(given.bookings)
