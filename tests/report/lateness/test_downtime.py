"""Plants in which downtime makes the order X late, or only seems to."""

import openpyxl

import tsga
from tests.report.lateness.one_cause import add, one_cause
from tests.support.solving import QUICK
from tsga import Step


@one_cause(
    "downtime",
    "Even in an empty plant it would be at least 4 h late. "
    "Saw is down from Mon 4 Jan 01:00 to 07:00 (blade). With no downtime it would be on time.",
    "Shorten the downtime of Saw, or give its work another machine.",
)
def test_breakdown(plant, has_cause):
    add(plant, "X", ("Saw", 2), due=4)
    plant.add_downtime(20, 40, machine="Saw", reason="service")
    if has_cause:
        plant.add_downtime(1, 7, machine="Saw", reason="blade")


@one_cause(
    "downtime",
    "Saw is down from Mon 4 Jan 00:00 to 10:00. That delays A, and so X. "
    "With no downtime it would be on time. X also queues 3 h for Saw, behind A.",
    "Shorten the downtime of Saw, or give its work another machine.",
)
def test_backlog_of_a_breakdown_that_is_over(plant, has_cause):
    add(plant, "X", ("Saw", 1), release=11, due=13)
    add(plant, "A", ("Saw", 4), due=4)
    if has_cause:
        plant.add_downtime(0, 10, machine="Saw")


@one_cause(
    "downtime",
    "Lathe is down from Mon 4 Jan 00:00 to 05:00 (chuck). That delays A, and so X. "
    "With no downtime it would be on time. X also queues 7 h for Paint, behind A. "
    "Paint stands idle for A, which comes from Lathe at Mon 4 Jan 06:00.",
    "Shorten the downtime of Lathe, or give its work another machine.",
)
def test_breakdown_that_delays_the_order_ahead(plant, has_cause):
    add(plant, "X", ("Paint", 8), due=10)
    add(plant, "A", ("Lathe", 1), ("Paint", 1), due=2)
    if has_cause:
        plant.add_downtime(0, 5, machine="Lathe", reason="chuck")


@one_cause(
    "queueing",
    "It queues 3 h for Paint, behind A.",
    "Raise the weight of X to put it first, or move work off Paint.",
)
def test_breakdown_that_costs_nothing(plant, has_cause):
    add(plant, "X", ("Saw", 1), ("Paint", 1), due=11)
    add(plant, "A", ("Paint" if has_cause else "Mill", 12), due=12)
    plant.add_downtime(0, 8, machine="Saw")


@one_cause(
    "downtime",
    "Even in an empty plant it would be at least 3 h late. "
    "Its step 1 takes 5 h longer on Old than on New. New is down on Mon 4 Jan.",
    "Shorten the downtime of New, or give its work another machine.",
)
def test_breakdown_that_sends_it_to_a_slower_machine(plant, has_cause):
    add(plant, "X", {"New": 1, "Old": 6}, due=3)
    if has_cause:
        plant.add_downtime(0, 24, machine="New")


@one_cause(
    "downtime",
    "Even in an empty plant it would be at least 3 h late. "
    "It takes route 2, which is 5 h more work than route 1. Laser is down from Mon 4 Jan to Tue 5 Jan.",
    "Shorten the downtime of Laser, or give its work another machine.",
)
def test_breakdown_that_sends_it_on_a_longer_route(plant, has_cause):
    add(plant, "X", ("Laser", 1), due=3)
    plant.add_route("X", [("Saw", 6)])
    if has_cause:
        plant.add_downtime(0, 48, machine="Laser")


@one_cause(
    "downtime",
    "Even in an empty plant it would be at least 3 h late. "
    "Oven is down from Mon 4 Jan 04:00 to 05:00. With no downtime it would be on time.",
    "Shorten the downtime of Oven, or give its work another machine.",
)
def test_short_stop_in_the_way_of_an_unbroken_step(plant, has_cause):
    add(plant, "X", Step("Oven", 6, unbroken=True), due=8)
    if has_cause:
        plant.add_downtime(4, 5, machine="Oven")


def test_downtime_that_goes_on_past_now_is_told_once(tmp_path):
    plant = tsga.ShopBuilder(start="2027-01-04", unit="hours", objective="tardiness", now=4)
    plant.add_route("X", [("Saw", 9)]).add_order("X", due=8).add_progress("X", 1, 0)
    plant.add_downtime(1, 5, machine="Saw", reason="blade")
    tsga.solve(plant.build(), config=QUICK, iterations=1, out=tmp_path)
    cells = [
        cell for row in openpyxl.load_workbook(tmp_path / "schedule.xlsx")["Orders"].values for cell in row
    ]
    assert str(cells).count("(blade)") == 1
