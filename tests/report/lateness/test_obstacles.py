"""Plants in which the order X is late for its parts, its dates or its machine's hours."""

from tests.report.lateness.one_cause import add, one_cause
from tsga import Step


@one_cause(
    "parts",
    "It waits 8 h for its part Sub. Pin queues 6 h for Saw, behind A.",
    "Raise the weight of Pin to put it first, or move work off Saw.",
)
def test_late_part_of_a_part(plant, has_cause):
    add(plant, "X", ("Bench", 1), due=4, after="Sub")
    add(plant, "Sub", ("Press", 1), due=None, after="Pin")
    add(plant, "Pin", ("Saw", 1), due=None)
    add(plant, "A", ("Saw" if has_cause else "Mill", 6), due=6)


@one_cause(
    "parts",
    "Even in an empty plant it would be at least 6 h late. "
    "Its part Sub cannot be complete before Mon 4 Jan 09:00.",
    "Bring Sub forward.",
)
def test_long_part(plant, has_cause):
    add(plant, "X", ("Bench", 1), due=4, after="Sub")
    add(plant, "Sub", ("Press", 9 if has_cause else 2), due=None)


@one_cause(
    "release",
    "Even in an empty plant it would be at least 2 h late. "
    "It is released only at Mon 4 Jan 09:00, and needs 3 h of work.",
    "Release it sooner, or agree a later date.",
)
def test_release(plant, has_cause):
    add(plant, "X", ("Saw", 3), release=9 if has_cause else 0, due=10)


@one_cause(
    "shifts",
    "Even in an empty plant it would be at least 10 h late. "
    "It needs 10 h of work, and Saw is closed for 1 d on its way.",
    "Add overtime on Saw, or agree a later date.",
)
def test_shifts(plant, has_cause):
    add(plant, "X", ("Saw", 10), due=24)
    plant.add_machine("Saw", calendar="days")
    plant.add_shift("days", "Mon-Fri", "08:00", "16:00" if has_cause else "20:00")


@one_cause(
    "length",
    "Even in an empty plant it would be at least 3 h late. "
    "It needs 11 h of work and waits, and has 8 h until it is due.",
    "Agree a later date, split the lot or find a quicker route.",
)
def test_too_long_even_alone(plant, has_cause):
    add(plant, "X", Step("Saw", 9 if has_cause else 5, wait=2), due=8)
