"""What the page shows of a week under way: downtime, work in hand, finished orders and a subcontractor."""

from dataclasses import replace

from tests.report.under_way import at_the_plater, overdue_saw, with_further_turn
from tests.support.report_page import DATE_AXIS_HEIGHT
from tests.support.weekend import HOUR, booked, weekend_plant, weekend_replan
from tsga.shop.plant import Downtime
from tsga.shop.replanning import carried_on

HATCHING = {(0xFB, 0xE9, 0xDC), (0xCF, 0x7A, 0x45)}
CLOSED = (0xE6, 0xEA, 0xF0)


def test_downtime_is_hatched_named_and_not_folded_away(open_report):
    shop = weekend_plant()
    down = Downtime("Saw", HOUR, 8 * HOUR, "new blade")
    shop = replace(shop, jobs=shop.jobs[:1], plant=replace(shop.plant, downtime=(down,)))
    report = open_report(shop, booked(shop, {"A": [(0, 75)]}))
    # Folded, the axis has an hour's work, seven hours down, a sliver of weekend and three hours' work.
    spots = [report.spot(0, 1, share, DATE_AXIS_HEIGHT) for share in (0.15, 0.6)]
    assert {report.colour(spot, above) for spot in spots for above in range(5, 12)} == HATCHING
    assert report.hover(spots[1]).endswith("Saw is down Fri 8 Jan 09:00 to 16:00: new blade")
    report.page.uncheck("#fold")
    assert report.colour(report.spot(0, 1, 0.41, DATE_AXIS_HEIGHT), 8) == CLOSED
    assert report.texts("#chart-legend li")[:2] == ["Closed", "Downtime"]


def test_downtime_of_the_whole_plant_is_in_the_rows_by_job_too(open_report):
    shop = weekend_plant()
    shop = replace(
        shop, jobs=shop.jobs[:1], plant=replace(shop.plant, downtime=(Downtime(None, 0, 4 * HOUR),))
    )
    report = open_report(shop, booked(shop, {"A": [(4, 8)]}))
    report.page.click("#by-job")
    tip = report.hover(report.spot(0, 1, 0.25, DATE_AXIS_HEIGHT))
    assert tip == "Downtime The whole plant is closed Fri 8 Jan 08:00 to 12:00"


def test_finished_orders_are_counted_and_listed_apart(open_report):
    shop = weekend_replan(now=80)
    report = open_report(shop, booked(shop))
    assert report.texts("#summary > div")[:2] == [
        "Late orders 1 of 1 the worst by 3 d 1 h",
        "Finished 2 orders 1 of them late",
    ]
    assert report.texts("#orders .scrolling tbody th") == ["C"]
    report.page.click("text=Finished (2)")
    assert report.texts("#orders .scrolling tbody th") == ["B", "A"]
    assert report.texts("#answer .verdict") == [
        "Finished 2 d 15 h late. "
        "It began at Fri 8 Jan 13:00, after A on Saw, and took 3 d 2 h, 2 d 16 h of it closed time."
    ]
    report.page.fill("#orders input", "kit")  # it is found among the open ones
    assert report.texts("#orders .scrolling tbody th") == ["C"]


def test_a_plan_with_nothing_left_to_do(open_report):
    shop = weekend_replan(now=99)
    report = open_report(shop, booked(shop))
    assert report.texts("#summary dt")[0] == "Finished"
    assert report.texts("#orders .scrolling tbody th") == ["C", "B", "A"]
    assert report.texts("#work-list tbody tr") == ["Nothing to do"]


def test_an_overdue_step_heads_its_work_list(open_report):
    report = open_report(*overdue_saw(now=30))
    assert report.texts("#work-list tbody tr")[:2] == [
        "In hand",
        "end unknown A 10 × Axle cut Fri 8 Jan complete overdue, began Fri 8 Jan 08:00",
    ]
    assert "Overdue" in report.texts("#chart-legend li")


def test_a_further_turn_shows_its_own_pieces(open_report):
    report = open_report(with_further_turn(), carried_on(with_further_turn()))
    assert (
        report.texts("#work-list tbody tr")[-1] == "12:00 – 13:00 A 3 × Axle cut Fri 8 Jan complete the rest"
    )


def test_an_unlimited_machine_gets_lanes_and_no_load(open_report):
    report = open_report(*at_the_plater())
    tips = [report.hover(report.spot(lane, 3, 0.3, DATE_AXIS_HEIGHT)) for lane in range(3)]
    assert [(tip[0], "Machine Plater" in tip) for tip in tips] == [("X", True), ("Y", True), ("Z", True)]
    assert report.texts("#work-list .order") == ["X", "Y", "Z"]
    assert not (report.page.is_visible("#load") or report.page.is_visible("#machines"))
