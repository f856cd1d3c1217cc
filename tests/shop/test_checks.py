from dataclasses import replace

import pytest

from tests.support.plants import dated_builder, random_plant
from tsga import InputError, ShopBuilder, Step
from tsga.shop import limits
from tsga.shop.checks import problems
from tsga.shop.timescale import Timescale


def refusal(builder):
    with pytest.raises(InputError) as error:
        builder.build()
    return list(error.value.problems)


def test_random_plants_have_no_problems():
    assert [problems(random_plant(seed)) for seed in range(50)] == [[]] * 50


def test_all_problems_come_in_one_report_with_the_nearest_names():
    builder = (
        dated_builder(objective="tardyness").add_machine("saw", calendar="day").add_route("P", [("saw", 1)])
    )
    for job, after in {"A": "B", "B": "C", "C": "A", "D": "D", "order 12": "A", "E": "Order 21"}.items():
        builder.add_order(job, "P", after=after)
    assert refusal(builder.add_downtime(9, 8, machine="saw")) == [
        "machine saw never opens: among the shifts there is no calendar 'day'; did you mean 'days'?",
        "there is no objective 'tardyness'; did you mean 'tardiness'?",
        "the downtime of saw from Mon 2027-01-04 09:00 to Mon 2027-01-04 08:00 must end after it begins",
        "job E, after: there is no job 'Order 21'; did you mean 'order 12'?",
        "jobs wait for each other in a cycle: A after B after C after A",
        "jobs wait for each other in a cycle: D after D",
    ]


def test_shifts_need_a_start_and_a_start_needs_a_unit():
    shop = dated_builder().add_machine("saw", calendar="days").add_route("J", [("saw", 1)]).build()
    for timescale, message in [
        (Timescale(None, "hours"), "shifts need the plan's start"),
        (replace(shop.plant.timescale, unit=None), "needs the unit of its durations"),
        (replace(shop.plant.timescale, unit="hour"), "did you mean 'hours'?"),
    ]:
        (found,) = problems(replace(shop, plant=replace(shop.plant, timescale=timescale)))
        assert message in found


def test_an_unbroken_step_needs_one_machine_that_is_open_long_enough():
    def plant(machines):
        return (
            dated_builder()
            .add_machine("oven", calendar="days")
            .add_route("J", [Step(machines, unbroken=True)])
        )

    assert problems(plant({"oven": 8}).build()) == problems(plant({"oven": 9, "kiln": 30}).build()) == []
    assert refusal(plant({"oven": 8.5})) == [
        "job J, route 1, operation 1 is unbroken and takes 8 h 30 min, "
        "but machine oven is never open for more than 8 h at a stretch"
    ]


def test_needs_cannot_tell_namesakes_apart():
    steps = [Step("M", 1, name="wash"), Step("M", 1, name="cut", needs=()), Step("M", 1, name="wash")]
    assert "each operation must have a name of its own" in refusal(ShopBuilder().add_route("J", steps))[0]


@pytest.mark.parametrize(
    ("add", "message"),
    [
        (
            lambda plant: plant.add_downtime(0, "9999-12-31"),
            "downtime of all machines ends more than 20 years",
        ),
        (lambda plant: plant.add_order("J", release="2207-01-04"), "job J is released more than 20 years"),
        (lambda plant: plant.add_order("J", quantity=10**6), "job J takes more than 20 years"),
        (lambda plant: plant.add_order("J", weight=10**7), "the weight must be from 0 to 1,000,000"),
        (lambda plant: plant.add_changeover("*", "*", 10**8), "could last beyond the year 9999"),
        (lambda plant: plant.add_changeover("*", "(first)", 1), "but not to it"),
        (lambda plant: plant.add_machine("none"), "no machine or group can be called 'none'"),
    ],
)
def test_what_is_out_of_bounds_is_refused(add, message):
    (found,) = refusal(add(dated_builder().add_route("J", [Step("saw", per_piece=1)])))
    assert message in found


def test_a_due_date_may_be_long_past_or_far_off():
    builder = dated_builder().add_route("P", [("saw", 1)])
    shop = builder.add_order("A", "P", due="1990-01-01").add_order("B", "P", due="9999-12-31").build()
    assert shop.jobs[0].due < 0 < shop.jobs[1].due


def test_only_families_on_machines_with_changeovers_count_towards_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_FAMILIES", 2)
    monkeypatch.setattr(limits, "MAX_DOWNTIME_ROWS", 1)
    builder = ShopBuilder().add_changeover("*", "*", 1, machine="paint").add_downtime(0, 1)
    for job, machine in zip("ABCDE", ["paint", "paint", "saw", "saw", "saw"], strict=True):
        builder.add_route(job, [(machine, 1)])
    assert len(builder.build().jobs) == 5
    rows, families = refusal(builder.add_route("F", [("paint", 1)]).add_downtime(2, 3))
    assert rows == "the shop has 2 rows of downtime; the limit is 1"
    assert "work on 3 families; the limit for this plant is 2" in families
