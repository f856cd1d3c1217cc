"""Each rule of operators, tools, ovens and transfers, broken by itself."""

import pytest

from tsga import ShopBuilder, Step
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.verifier import violations_by_rule


def broken(builder, *rows):
    """A row is a booking in hours, with no route. `_` stands for a space, and `-` for nobody."""
    shop = builder.build()
    bookings = []
    for job, operation, machine, start, end, *helpers in map(str.split, rows):
        times = (round(float(hours) * shop.plant.timescale.per_unit) for hours in (start, end))
        names = (None if name == "-" else name.replace("_", " ") for name in helpers)
        bookings.append(Booking(job, "1", operation, machine, *times, *names))
    return list(violations_by_rule(shop, Schedule(tuple(bookings))))


def plant():
    builder = ShopBuilder(start="2027-01-04", unit="hours").add_shift("early", "Mon-Fri", "00:00", "08:00")
    return builder.add_operator("Setter", skills="turning", calendar="early").add_operator("Hand")


@pytest.mark.parametrize(
    ("first", "second", "rules"),
    [
        ("0 10 Setter", "2 28 Setter", []),
        ("0 10 Setter", "1 27 Setter", ["held"]),
        ("0 10 Setter", "2 12 Setter", ["attended"]),
        ("0 10 Setter", "10 50 Setter", ["attended"]),
        ("0 10 Hand", "2 28 Setter", ["operator"]),
        ("0 10", "2 28 Setter", ["operator"]),
    ],
)
def test_an_operator_is_held_for_the_attended_work_and_in_their_own_hours(first, second, rules):
    builder = plant().add_route("A", [Step("Lathe", 10, operator="turning", attended=2)])
    builder.add_route("B", [Step("Mill", 10, operator="Setter")])
    assert broken(builder, f"A 1 Lathe {first}", f"B 1 Mill {second}") == rules


@pytest.mark.parametrize(
    ("second", "rules"),
    [("0 3 - Jig_2", []), ("0 2 - Jig_2", ["attended"]), ("1 3 - Jig_1", ["held"]), ("2 4", ["tool"])],
)
def test_a_tool_is_held_from_start_to_end_and_its_downtime_pauses_the_step(second, rules):
    builder = plant().add_tool("Jig", count=2).add_downtime(1, 2, machine="Jig 2")
    builder.add_route("A", [Step("Lathe", 2, tool="Jig")]).add_route("B", [Step("Mill", 2, tool="Jig")])
    assert broken(builder, "A 1 Lathe 0 2 - Jig_1", f"B 1 Mill {second}") == rules


@pytest.mark.parametrize(
    ("spans", "rules"),
    [
        (("0 3", "0 3", "3 5", "5 9"), []),
        (("0 3", "0 2", "3 5", "5 9"), ["overlap"]),
        (("0 4", "0 4", "4 6", "6 10"), ["load"]),
        (("0 3", "3 5", "3 5", "5 9"), ["load"]),
        (("0 3", "0 3", "3 5", "5 7"), ["load"]),
        (("0 3", "3 5", "5 7", "3 5"), ["load"]),
    ],
)
def test_a_load_is_of_one_family_fits_and_lasts_as_long_as_its_longest(spans, rules):
    builder = plant().add_machine("Oven", batch=4)
    steps = {"A": (3, "steel", 2), "B": (2, "steel", 2), "C": (2, "brass", 1), "D": (2, "steel", 5)}
    for job, (hours, family, space) in steps.items():
        builder.add_route(job, [Step("Oven", hours, family=family, space=space)])
    assert broken(builder, *(f"{job} 1 Oven {span}" for job, span in zip(steps, spans, strict=True))) == rules


@pytest.mark.parametrize(
    ("second", "span", "rules"),
    [
        (Step("Mill", per_piece=3), "4 19", []),
        (Step("Mill", per_piece=3), "3.5 18.5", ["transfer"]),
        (Step("Mill", per_piece=1), "8 13", []),
        (Step("Mill", per_piece=1), "7.5 12.5", ["transfer"]),
        (Step("Mill", 4), "8 12", []),
        (Step("Mill", 4), "7 11", ["transfer"]),
    ],
)
def test_the_next_step_waits_for_the_first_pieces_and_for_the_last(second, span, rules):
    builder = plant().add_route("A", [Step("Lathe", 1, per_piece=2, wait=1, transfer=1), second])
    assert broken(builder.add_order("A", quantity=5), "A 1 Lathe 0 11", f"A 2 Mill {span}") == rules
