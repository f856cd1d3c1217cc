"""Plants in which other orders, a changeover or a pin make the order X late."""

from tests.report.lateness.one_cause import add, one_cause
from tsga import Step


@one_cause(
    "queueing",
    "It queues 7 h for Saw, behind B and A.",
    "Raise the weight of X to put it first, or move work off Saw.",
)
def test_queue(plant, has_cause):
    add(plant, "X", ("Saw", 1), ("Paint", 1), due=4)
    add(plant, "A", ("Saw" if has_cause else "Mill", 3), due=3)
    add(plant, "B", ("Saw" if has_cause else "Mill", 4), due=7)


@one_cause(
    "queueing",
    "It queues 9 h for Paint, behind B. It waits at Saw too, but Paint could not take it sooner anyway.",
    "Raise the weight of X to put it first, or move work off Paint.",
)
def test_longest_queue_is_not_the_one_in_the_way(plant, has_cause):
    add(plant, "X", ("Saw", 1), ("Paint", 1), due=9)
    add(plant, "A", ("Saw", 7), due=7)
    add(plant, "B", ("Paint" if has_cause else "Mill", 10), due=10)


@one_cause(
    "queueing",
    "It queues 7 h for Saw, behind A.",
    "Raise the weight of X to put it first, or move work off Saw.",
)
def test_last_queue_is_not_the_one_in_the_way(plant, has_cause):
    add(plant, "X", ("Saw", 1), ("Paint", 1), due=4)
    add(plant, "A", ("Saw" if has_cause else "Mill", 7), due=7)
    add(plant, "B", ("Lathe", 7.5), ("Paint", 1), due=8.5)


@one_cause(
    "queueing",
    "It queues 5 h for Paint, behind A. Paint stands idle for A, which comes from Lathe at Mon 4 Jan 04:00.",
    "Raise the weight of X to put it first, or move work off Paint.",
)
def test_machine_kept_for_another_order(plant, has_cause):
    add(plant, "X", ("Paint", 6), due=7)
    add(plant, "A", ("Lathe", 4), ("Paint" if has_cause else "Mill", 1), due=5)


@one_cause(
    "changeovers",
    "It waits 6 h for a changeover on Paint (black → white).",
    "Shorten the changeovers on Paint, or run like work together.",
)
def test_changeover(plant, has_cause):
    add(plant, "X", Step("Paint", 1, family="white"), due=4)
    add(plant, "A", Step("Paint", 1, family="black"), due=1)
    plant.add_changeover("*", "*", 6 if has_cause else 0)


@one_cause(
    "pin",
    "Even in an empty plant it would be at least 5 h late, given its pins. "
    "Its step 2 is pinned on Paint at Mon 4 Jan 12:00.",
    "Move or remove the pin of X on Paint.",
)
def test_own_pin(plant, has_cause):
    add(plant, "X", ("Saw", 1), ("Paint", 1), due=8)
    add(plant, "A", ("Saw", 5), due=5)
    if has_cause:
        plant.add_progress("X", 2, 12)


@one_cause(
    "pin",
    "It queues 5 h for Saw, behind A. Saw stands idle for A, which is pinned at Mon 4 Jan 04:00.",
    "Move or remove the pin of A on Saw.",
)
def test_pin_of_another_order(plant, has_cause):
    add(plant, "X", ("Saw", 6), due=7)
    add(plant, "A", ("Saw", 1), due=24)
    if has_cause:
        plant.add_progress("A", 1, 4)


@one_cause(
    "route",
    "It takes route 2, which is 4 h more work than route 1.",
    "Make room on the machines of route 1.",
)
def test_slower_route(plant, has_cause):
    add(plant, "X", ("Laser", 1), due=3)
    plant.add_route("X", [("Saw", 5)])
    add(plant, "A", ("Laser" if has_cause else "Mill", 20), due=20)


@one_cause(
    "machine",
    "It waits for no other order, but on other machines it might be complete by Mon 4 Jan 02:00.",
    "Make room on its other machines, or add overtime on these.",
)
def test_sent_to_a_machine_with_other_hours(plant, has_cause):
    add(plant, "X", {"Robot": 2, "Bench": 2}, due=5)
    add(plant, "A", ("Robot" if has_cause else "Mill", 20), due=20)
    plant.add_machine("Bench", calendar="days").add_shift("days", "Mon-Fri", "08:00", "16:00")
