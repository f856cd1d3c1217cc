"""What the page shows of operators, tools and ovens."""

from tests.support.plants import HOUR
from tsga import ShopBuilder, Step
from tsga.shop.schedule import Booking, Schedule


def staffed_report(open_report):
    """B's mill waits an hour for the setter, who sets A's lathe up first. Both are then baked in one load."""
    builder = ShopBuilder(start="2027-01-04", unit="hours", objective="tardiness")
    builder.add_machine("Oven", batch=4).add_operator("Setter", skills="setting").add_tool("Jig")
    baking = Step("Oven", 2, family="steel")
    builder.add_route("A", [Step("Lathe", 3, operator="setting", attended=1), baking]).add_order("A", due=4)
    builder.add_route("B", [Step("Mill", 2, operator="setting", tool="Jig"), baking]).add_order("B", due=9)
    rows = [
        ("A", "1", "Lathe", 0, 3, "Setter"),
        ("A", "2", "Oven", 3, 5),
        ("B", "1", "Mill", 1, 3, "Setter", "Jig"),
        ("B", "2", "Oven", 3, 5),
    ]
    bookings = (
        Booking(job, "1", step, machine, HOUR * start, HOUR * end, *more)
        for job, step, machine, start, end, *more in rows
    )
    return open_report(builder.build(), Schedule(tuple(bookings)))


def test_use_loads_and_what_holds_the_plant_back(open_report):
    report = staffed_report(open_report)
    assert (
        report.texts("#summary > div")[-1]
        == "Held back by setting machines wait 1 h for this skill, over 1 step"
    )
    assert report.texts("#helpers tbody tr") == ["Setter 60.0% 3 h 2", "Jig 40.0% 2 h 1"]
    assert report.texts("#oven-loads p") == ["1 load, on average 50.0% full"]


def test_an_operator_has_a_row_in_the_chart_and_a_list(open_report):
    report = staffed_report(open_report)
    report.page.click("#by-operator")
    assert "Machine Mill Operator Setter" in report.hover(report.spot(0, 1, 0.4, 44))
    assert report.hover(report.spot(0, 1, 0.1, 44)).startswith("A ")
    report.page.select_option("#work-list select", label="Setter")
    assert report.texts("#work-list td.time") == ["00:00 – 01:00", "01:00 – 03:00"]
    assert report.texts("#work-list td.note") == ["at Lathe", "at Mill; Jig"]
