"""Why an order is late in a plan that is made again. Times are hours from Monday 4 January, 00:00."""

from dataclasses import replace

import pytest

from tests.report.lateness.one_cause import add, new_plant, order_x
from tsga.shop.plant import Machine
from tsga.shop.replanning import carried_on, replanned
from tsga.shop.schedule import Booking, Schedule


def schedule_of(shop, *rows):
    """From each step's job, operation, machine, start and end."""
    hour = shop.plant.timescale.per_unit
    return Schedule(
        tuple(Booking(job, "1", *names, start * hour, end * hour) for job, *names, start, end in rows)
    )


def x_after(plant, *earlier, freeze=0):
    shop = plant.build()
    hour = shop.plant.timescale.per_unit
    shop = replanned(shop, schedule_of(shop, *earlier) if earlier else None, freeze=freeze * hour)
    return order_x(shop, carried_on(shop)), hour


def busy_saw(now):
    """A has the saw for 50 hours. X is a rush order that comes at 48, with no release."""
    plant = new_plant(now=now)
    add(plant, "A", ("Saw", 50), due=50)
    add(plant, "X", ("Saw", 2), ("Paint", 30), due=81)
    return plant


def test_a_new_order_waits_only_from_now():
    rush, hour = x_after(busy_saw(now=48), ("A", "1", "Saw", 0, 50))
    assert (rush.spent.since, rush.spent.queues) == (48 * hour, {"Saw": 2 * hour})
    assert rush.why.text == (
        "Even in an empty plant from now on it would be at least 1 h late, given the work now running. "
        "It queues 2 h for Saw, behind A."
    )
    assert rush.why.remedy == "Break off A, which is running, or move work off Saw."


@pytest.mark.parametrize("now", [49, 51, 72, 96])
def test_nor_on_later_mornings_has_it_waited_since_the_plans_start(now):
    earlier = ("A", "1", "Saw", 0, 50), ("X", "1", "Saw", 50, 52), ("X", "2", "Paint", 52, 82)
    rush, hour = x_after(busy_saw(now), *earlier)
    assert rush.spent.since == min(now, 50) * hour
    assert rush.spent.queues.total() == max(0, 50 - now) * hour


def test_a_finished_order_is_told_what_held_it_and_gets_no_remedy():
    plant = new_plant(now=20).add_downtime(2, 9, machine="Saw", reason="blade").add_progress("X", 1, 9, 10)
    add(plant, "X", ("Saw", 1), due=4)
    finished, _ = x_after(plant, ("X", "1", "Saw", 2, 3))
    assert finished.finished
    assert finished.why[1:] == ("Saw was down from Mon 4 Jan 02:00 to 09:00 (blade).", None)


@pytest.mark.parametrize(("restart", "is_named"), [(9, True), (10, False)])
def test_yesterdays_breakdown_is_named_if_the_machine_has_been_busy_ever_since(restart, is_named):
    plant = new_plant(now=11).add_downtime(2, 9, machine="Saw", reason="blade").add_progress("A", 1, restart)
    add(plant, "A", ("Saw", 3), due=5)
    add(plant, "B", ("Saw", 5), due=10)
    add(plant, "X", ("Saw", 1), due=16)
    text = x_after(plant)[0].why.text
    assert "for Saw, behind B and A." in text
    assert (
        text.endswith("Saw was down from Mon 4 Jan 02:00 to 09:00 (blade). Saw has not caught up since.")
        == is_named
    )


def test_time_in_which_its_machine_stood_free_is_no_queue():
    plant = (
        new_plant(now=20).add_progress("X", 1, 0, 1).add_progress("X", 2, 10, 11).add_progress("A", 1, 9, 10)
    )
    add(plant, "X", ("Saw", 1), ("Paint", 1), due=4)
    add(plant, "A", ("Paint", 1), due=20)
    assert x_after(plant)[0].why.text == "Its step 2 was not started for 8 h in which Paint was free."


def test_an_overrun_comes_before_the_want_of_time_that_it_left():
    plant = new_plant(now=7).add_progress("X", 1, 0, 7)
    add(plant, "X", ("Saw", 1), ("Paint", 2), due=8)
    assert x_after(plant)[0].why.text == (
        "Even in an empty plant from now on it would be at least 1 h late. "
        "Its step 1 on Saw overran by 6 h. X needs 2 h of work, and has 1 h until it is due."
    )


def test_the_past_is_left_out_while_the_order_could_still_be_on_time():
    plant = new_plant(now=7).add_progress("X", 1, 0, 7)
    add(plant, "X", ("Saw", 1), ("Paint", 2), due=10)
    add(plant, "A", ("Paint", 2), due=9)
    late, _ = x_after(plant, ("A", "1", "Paint", 7, 9), freeze=1)
    assert late.why[1:] == (
        "It queues 2 h for Paint, behind A.",
        "Shorten --freeze, which holds A in its place on Paint.",
    )


def test_pieces_that_are_made_again_are_named():
    plant = new_plant(now=5).add_progress("X", 1, 0, 5)
    add(plant, "X", ("Saw", 5), ("Saw", 4), due=6)
    shop = replanned(plant.build(), None)
    [job] = shop.jobs
    first, again = job.routes[0].operations
    route = job.routes[0]._replace(operations=(first, again._replace(pieces=8)))
    shop = replace(shop, jobs=(job._replace(routes=(route,)),))
    assert (
        order_x(shop, carried_on(shop)).why.reasons[0].text
        == "Its step 2 has a further turn of 4 h, for 8 pieces."
    )


def test_nobody_queues_for_an_unlimited_machine():
    plant = new_plant()
    add(plant, "A", ("Plater", 9), due=9)
    add(plant, "X", ("Plater", 2), due=3)
    shop = plant.build()
    shop = replace(shop, plant=replace(shop.plant, machines=(Machine("Plater", unlimited=True),)))
    late = order_x(shop, schedule_of(shop, ("A", "1", "Plater", 0, 9), ("X", "1", "Plater", 4, 6)))
    assert (late.spent.queues, late.why.reasons[0].kind) == ({}, "edit")


def test_a_long_queue_is_not_counted_to_its_end():
    plant = new_plant()
    for number in range(150):
        add(plant, f"A{number}", ("Saw", 1), due=number + 1)
    add(plant, "X", ("Saw", 1), due=150.5)
    assert x_after(plant)[0].why.text == "It queues 6 d 6 h for Saw, behind A149, A148, A147 and many more."
