"""A plant's page in a real browser. The usual one is that of tests/support/weekend.py, which ends at 81."""

from dataclasses import replace

import pytest

from tests.support.disturbances import disturbed_plant
from tests.support.report_page import DATE_AXIS_HEIGHT
from tests.support.stored_runs import awkward_shop
from tests.support.weekend import B_FIRST, booked, order, step, weekend_plant, weekend_replan
from tsga.shop.model import NO_MACHINE
from tsga.shop.plant import Plant
from tsga.shop.replanning import carried_on
from tsga.shop.timescale import Timescale

OVEN, SAW, NONE = range(3)
CLOSED, CHANGEOVER = (0xE6, 0xEA, 0xF0), (0x56, 0x62, 0x74)
LATE, NOW, RUNNING = (0xC4, 0x28, 0x1C), (0x25, 0x63, 0xC9), (0x15, 0x73, 0x3F)
NEAR_TOP, NEAR_BOTTOM = 11, -10  # of a bar, above its middle


def spot(report, row, hour):
    """Once the axis is unfolded."""
    return report.spot(row, 3, hour / 81, DATE_AXIS_HEIGHT)


def test_orders_come_first_and_a_late_one_says_why(open_report):
    report = open_report(weekend_plant(), booked(weekend_plant()), value_bound=102)
    assert report.texts("#summary b") == ["2 of 3", "Mon 11 Jan", "5 d 16 h", "Feasible", "Saw"]
    assert report.page.text_content("#history h3") == "Tardiness during the search, in hours"
    assert "at most 25.0% less" in report.text("#summary")
    assert report.texts("#orders .scrolling tbody tr") == [
        "C 1 × Kit Fri 8 Jan 16:00 Mon 11 Jan 17:00 3 d 1 h late",
        "B 5 × Bush Fri 8 Jan Mon 11 Jan 15:00 2 d 15 h late",
        "A 10 × Axle Fri 8 Jan Fri 8 Jan 12:00 12 h to spare",
    ]
    assert "Even in an empty plant it would be at least 4 h late." in report.text("#answer")
    report.page.fill("#orders input", "bush")
    assert report.texts("#answer .verdict") == [
        "2 d 15 h late. It queues 4 h for Saw, behind A.",
        "What to do: Raise the weight of B to put it first, or add overtime on Saw.",
    ]
    assert "Earliest with the plant to itself: Fri 8 Jan 18:00, in time." in report.text("#answer")
    assert report.texts("#answer tr") == [
        "Working 8 h",
        "Queueing 4 h",
        "for Saw 4 h",
        "Changeovers 1 h",
        "Closed time 2 d 16 h",
        "Waits 2 h",
        "In all, from Fri 8 Jan 08:00 3 d 7 h",
    ]
    report.page.click("text=Show in chart")
    assert report.text("#selection").endswith("working 8 h, waiting 2 d 18 h · 2 d 15 h late")


def test_the_chart_shows_closed_time_pauses_changeovers_and_due_dates(open_report):
    report = open_report(weekend_plant(), booked(weekend_plant()))
    # Folded, Friday's 8 hours and Monday's 9 take up nearly all of the axis.
    assert report.hover(report.spot(SAW, 3, 0.2, DATE_AXIS_HEIGHT)).startswith("A ")
    report.page.uncheck("#fold")
    assert report.hover(spot(report, SAW, 30)) == (
        "B Lot 5 × Bush Operation cut Step 1 of 2 Route 1 Machine Saw Changeover 1 h, steel → brass "
        "Time Fri 8 Jan 13:00 to Mon 11 Jan 10:00 Duration 5 h Paused 2 d 16 h Then waits 2 h "
        "Due Fri 8 Jan, 2 d 15 h late On the critical path"
    )
    assert report.hover(spot(report, NONE, 80)).startswith("C ")
    due_mark = spot(report, SAW, 16) | {"y": DATE_AXIS_HEIGHT - 5}
    assert report.hover(due_mark) == "Due B Fri 8 Jan, 2 d 15 h late A Fri 8 Jan, 12 h to spare"
    assert report.colour(due_mark) == LATE
    assert report.colour(spot(report, SAW, 31), 8) == CLOSED != report.colour(spot(report, OVEN, 31), 8)
    assert report.colour(spot(report, SAW, 4.5)) == CHANGEOVER
    before_due, after_due = (report.colour(spot(report, SAW, hour), NEAR_BOTTOM) for hour in (7.5, 73))
    assert before_due != after_due == LATE


def test_load_and_work_lists_by_day(open_report):
    report = open_report(weekend_plant(), booked(weekend_plant()))
    assert report.texts("#load tbody tr") == ["Oven 0% 0% 0% 13%", "Saw 100% 25%"]
    assert report.texts("#work-list tbody tr") == [
        "Fri 8 Jan",
        "08:00 – 12:00 A 10 × Axle cut Fri 8 Jan complete",
        "13:00 – Mon 11 10:00 B 5 × Bush cut Fri 8 Jan Oven changeover first: 1 h, steel → brass",
    ]
    report.page.select_option("#work-list select", label="Oven")
    assert report.texts("#work-list tbody tr") == [
        "Mon 11 Jan",
        "12:00 – 15:00 B 5 × Bush bake Fri 8 Jan into C",
    ]
    report.page.uncheck("#fold")
    report.page.click("#load td:has-text('0%') >> nth=1")
    assert report.text("#range") == "showing Sat 9 Jan 00:00 to Sun 10 Jan 00:00"


def test_a_replan_says_what_changed(open_report):
    report = open_report(weekend_replan(), booked(weekend_replan(), B_FIRST))
    assert (
        report.text("#changes .heading p")
        == "Tardiness 5 d 16 h → 2 d 14 h · late orders 2 → 2 · 2 steps changed"
    )
    assert (
        report.texts("#changed-orders tbody tr")[0]
        == "A became late Fri 8 Jan 12:00 Mon 11 Jan 10:00 2 d 10 h"
    )
    assert (
        report.texts("#changed-steps tbody tr")[0] == "B cut reordered on Saw Fri 8 Jan 13:00 Fri 8 Jan 08:00"
    )


def test_the_chart_shows_now_and_what_is_done_running_and_frozen(open_report):
    shop = weekend_replan(now=6, freeze=72)
    report = open_report(shop, booked(shop))
    report.page.uncheck("#fold")
    assert report.colour(spot(report, OVEN, 6)) == NOW
    assert report.colour(spot(report, SAW, 7), NEAR_TOP) == RUNNING
    assert report.texts("#chart-legend li")[-3:] == ["Done", "Running", "Frozen or pinned"]
    assert report.hover(spot(report, SAW, 2)).endswith("Done")
    assert "Frozen" in report.hover(spot(report, OVEN, 77))


def test_steps_on_no_machine_get_rows_that_keep_them_apart(open_report):
    jobs = tuple(order(name, name, 1, 9, step("dry", NO_MACHINE, 2)) for name in "XYZ")
    shop = replace(weekend_plant(), jobs=jobs)
    report = open_report(shop, booked(shop, {"X": [(0, 2)], "Y": [(1, 3)], "Z": [(2, 4)]}))
    tips = [
        report.hover(report.spot(row, 2, share, DATE_AXIS_HEIGHT)) for row in (0, 1) for share in (0.3, 0.7)
    ]
    assert [tip[0] for tip in tips] == ["X", "Z", "Y", "Y"]


def test_an_undated_plant_speaks_in_its_unit_and_names_stay_text(open_report):
    jobs = tuple(job._replace(due=0, product=job.name * 2) for job in awkward_shop().jobs)
    report = open_report(replace(awkward_shop(), jobs=jobs, plant=Plant(timescale=Timescale(unit="days"))))
    assert report.texts("#orders .scrolling tbody tr")[-1] == "007 1 × 007007 0 1 1 day late"
    assert report.text("#range") == "showing 0 to 11 days"
    assert (report.page.locator("img").count(), report.page.is_visible("#load")) == (0, False)


@pytest.mark.parametrize("seed", range(4))
def test_any_history_draws_in_both_layouts(open_report, seed):
    shop = disturbed_plant(seed, jobs=8, steps=4)
    report = open_report(shop, carried_on(shop))
    report.page.click("#by-job")
    report.page.click("text=Show in chart")
    assert not {"NaN", "undefined", "null"} & set(report.text("body").split())
