"""The page in a real browser. The usual shop is `workshop`, which its docstring draws."""

from tests.support.stored_runs import AWKWARD_NAMES, awkward_shop, shop_of, steps_table
from tsga.shop.generator import generate

DRILL, LASER, MILL, SAW = range(4)
INK = (0x18, 0x21, 0x2F)
DIMMED = (0xE3, 0xE8, 0xEE)
BAR_TOP = 12  # above a row's middle


def test_the_summary_machines_routes_and_history(open_report):
    report = open_report(lower_bound=8, steps=steps_table([[14, 12, 10], [13, 13, 11]]))
    assert report.texts("#summary b") == ["10", "8", "Feasible", "40.0%", "Mill"]  # 16 busy of 4 * 10
    assert "could be at most 20.0% shorter" in report.text("#summary")
    assert report.texts("#machines tbody tr") == [
        "Mill 80.0% 8 2",
        "Saw 50.0% 5 2",
        "Drill 30.0% 3 1",
        "Laser idle 0 0",
    ]
    assert report.texts("#routes tbody:first-of-type tr") == [
        "Axle cut chosen 10 Saw · 2 20 Mill · 4 6",
        "burn 10 Laser · 9 9",
    ]
    assert not {"Trajectory", "Trajectories", "Tasks", "Seed"} & set(report.text("main").split())
    report.page.click("text=For engineers")
    assert "Trajectories 2 Iterations 3 Tasks 12" in report.text("#facts")
    lines = report.page.locator("#history .best")
    assert lines.all_text_contents() == ["Trajectory 0: best 10", "Trajectory 1: best 11"]
    lowest = "(line) => line.getBBox().y + line.getBBox().height"
    heights = [line.evaluate(lowest) for line in (lines.last, lines.first, report.page.locator(".bound"))]
    # From 11 down to 10 is half as far as from 10 down to the bound.
    assert abs(2 * (heights[1] - heights[0]) - (heights[2] - heights[1])) < 1 < heights[1] - heights[0]


def test_a_useless_bound_is_called_so(open_report):
    report = open_report(lower_bound=1)
    assert report.texts("#summary > div")[1] == "Status Feasible no useful bound is known"


def test_hover_by_machine_and_by_job(open_report):
    report = open_report()
    assert report.hover(report.spot(MILL, 4, 0.8)) == (
        "Bolt Operation 20 Step 2 of 2 Route only Machine Mill Time 6 to 10 Duration 4 On the critical path"
    )
    assert report.hover(report.spot(SAW, 4, 0.4)).endswith("Machine Saw Time 2 to 5 Duration 3")
    assert report.hover(report.spot(LASER, 4, 0.5)) is None
    report.page.click("text=By job")
    assert report.hover(report.spot(2, 3, 0.2)).startswith("Cam Operation 10")


def test_the_critical_path_is_outlined_until_switched_off(open_report):
    report = open_report()
    critical, slack = report.spot(MILL, 4, 0.85), report.spot(SAW, 4, 0.45)
    assert report.colour(critical, BAR_TOP) == INK != report.colour(slack, BAR_TOP)
    report.page.uncheck("#show-critical")
    assert report.colour(critical, BAR_TOP) == report.colour(slack)  # both are Bolt's


def test_highlighting_a_job_dims_the_others(open_report):
    report = open_report()
    bolt, cam = report.spot(SAW, 4, 0.45), report.spot(DRILL, 4, 0.25)
    colours = report.colour(bolt), report.colour(cam)
    report.page.click("#chart", position=bolt)
    assert (report.colour(bolt), report.colour(cam)) == (colours[0], DIMMED)
    assert report.text("#selection") == "Bolt · route only · 2 to 10 · working 7, waiting 1"
    report.page.keyboard.press("Escape")
    assert (report.colour(bolt), report.colour(cam)) == colours
    report.page.fill("#find-job", "CA")
    assert (report.colour(bolt), report.colour(cam)) == (DIMMED, colours[1])
    report.page.fill("#find-job", "nut")
    assert report.text("#selection") == "No job has that name."
    report.page.click("#routes button:has-text('Axle')")
    assert report.text("#selection").startswith("Axle")


def test_zoom_and_pan(open_report):
    report = open_report()
    page, near_start, middle = report.page, report.spot(MILL, 4, 0.1), report.spot(MILL, 4, 0.5)
    page.click("#zoom-in")
    assert report.text("#range") == "showing 2.5 to 7.5"
    assert report.hover(near_start).startswith("Axle")  # 3, where unzoomed the mill is idle at 1
    page.drag_and_drop("#chart", "#chart", source_position=middle, target_position=near_start)
    assert report.text("#range") == "showing 4.5 to 9.5"
    assert report.text("#selection").startswith("Critical path")  # a drag is not a click
    page.keyboard.press("ArrowRight")
    assert report.text("#range") == "showing 5 to 10"  # and no further
    page.click("#zoom-fit")
    page.hover("#chart", position=middle)
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.wait_for_selector("#range:has-text('showing 1.97 to 8.03')")  # 5 ± 5 / e^0.5


def test_names_are_text(open_report):
    shop = awkward_shop()
    report = open_report(shop, error=AWKWARD_NAMES[7])
    assert report.page.title() == f"{shop.name} · schedule"
    assert report.text("h1") == shop.name
    assert report.texts("#routes tbody th") == AWKWARD_NAMES
    assert report.texts("#machines td:first-child") == AWKWARD_NAMES[::-1]
    # By name, the machine called <img ...> follows 007, 1e3, '=2 and </script>.
    assert report.hover(report.spot(4, len(AWKWARD_NAMES), 0.3)).count(AWKWARD_NAMES[6]) == 3
    assert (report.page.locator("img").count(), report.page.locator("script").count()) == (0, 2)


def test_a_makespan_of_zero_and_no_steps(open_report):
    report = open_report(shop_of({"J": {"1": [("M", 0), ("N", 0)]}}), search_started=None)
    assert report.texts("#summary b") == ["0", "0", "Optimal", "0.0%", "None"]
    assert "Machine N Time 0 to 0 Duration 0" in report.hover(report.spot(1, 2, 0))
    report.page.click("text=For engineers")
    assert "before the search's first step" in report.text("#history")
    assert "NaN" not in report.page.inner_html("main")


def test_a_step_of_zero_length_can_be_found_inside_another(open_report):
    report = open_report(shop_of({"long": {"1": [("M", 0.4)]}, "check": {"1": [("N", 0.1), ("M", 0)]}}))
    assert report.hover(report.spot(0, 2, 0.25)).endswith("Time 0.1 to 0.1 Duration 0")
    assert report.hover(report.spot(0, 2, 0.5)).startswith("long")


def test_a_hundred_thousand_operations(open_report):
    report = open_report(generate(1000, 100))
    assert report.text("#size") == "1,000 jobs · 100 machines · 100,000 operations scheduled"
    assert report.page.locator("*").count() < 10_000
    report.page.click("#by-job")
    last_step = report.spot(0, 1, report.schedule.bookings[-1].start / report.schedule.makespan)
    report.page.fill("#find-job", "J1000")  # scrolls to the last row
    bottom = report.page.locator("#chart").bounding_box()["height"] - 8
    report.settle()
    assert report.hover(last_step | {"y": bottom}).startswith("J1000 Operation 100 ")
    report.page.click("#routes > .more")
    assert report.page.locator("#routes tbody").count() == 50
    report.page.fill("#routes input", "J1000")
    assert report.texts("#routes tbody th") == ["J1000"]
