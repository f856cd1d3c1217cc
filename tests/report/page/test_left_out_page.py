"""The page of a plan that is made from part of its input."""

import re

from tests.report.page.test_paper_and_phone import start_printing
from tests.support.stored_runs import AWKWARD_NAMES
from tests.support.weekend import booked, weekend_plant

HEADLINE = "This plan is made from part of the input."


def test_the_list_heads_the_page_as_plain_text(open_report):
    report = open_report(left_out=AWKWARD_NAMES)
    assert report.text("main").startswith(HEADLINE)
    assert report.texts("#left-out li") == AWKWARD_NAMES[:5]
    report.page.click("text=Show 6 more")
    assert report.texts("#left-out li") == AWKWARD_NAMES
    assert report.text("#left-out").endswith("see tsga inspect --save-mapping.")


def test_no_optimum_is_bare(open_report):
    report = open_report(left_out=["a"], lower_bound=10, stop_reason="optimal")
    report.page.click("#engineers summary")
    assert re.findall(r"[Oo]ptim\w+.{23}", report.text("body")) == [
        "Optimal only for what was read",
        "optimum only for what was read",
    ]
    assert report.page.locator("#summary .good").count() == 0


def test_print_has_all_of_it_and_each_work_list_says_so(open_report):
    report = open_report(weekend_plant(), booked(weekend_plant()), left_out=AWKWARD_NAMES)
    start_printing(report)
    assert report.texts("#left-out li:visible") == AWKWARD_NAMES
    assert [HEADLINE in head for head in report.texts("#printed-lists thead")] == [True, True]


def test_a_long_name_fits_a_phone(open_report):
    report = open_report(left_out=["x" * 300])
    report.page.set_viewport_size({"width": 320, "height": 700})
    report.settle()
    boxes = "html, #left-out, #summary .partial b"
    overflows = report.page.eval_on_selector_all(
        boxes, "all => all.map(box => box.scrollWidth - box.clientWidth)"
    )
    assert overflows == [0] * 3


def test_a_whole_input_has_no_such_notice(open_report):
    assert not open_report().page.is_visible("#left-out")
