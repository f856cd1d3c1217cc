"""The page as it is printed, and on a narrow screen."""

import re
import shutil
import subprocess

import pytest

import tsga
from tests.support.weekend import B_FIRST, booked, weekend_replan
from tsga.shop.generator import generate
from tsga.shop.replanning import carried_on, replanned

ORDERS = [f"WO{number:03}" for number in range(230)]  # more than the page lists at first
MACHINES = [f"Lathe{number:02}" for number in range(46)]  # more than its chart shows at once


def busy_plant():
    """Five orders of an hour for each machine, all due after three. One of them is done by now."""
    plant = tsga.ShopBuilder(start="2027-01-04 08:00", unit="hours", objective="tardiness", now=1)
    for number, name in enumerate(ORDERS):
        plant.add_route(name, [(MACHINES[number % len(MACHINES)], 1)]).add_order(name, due=3, quantity=7)
    shop = replanned(plant.add_progress(ORDERS[0], 1, 0, 1).build(), None)
    return shop, carried_on(shop)


def printed_pages(report):
    if not shutil.which("pdftotext"):
        pytest.skip("printed pages are read with poppler's pdftotext, which is not on PATH")
    pdf = report.page.pdf(format="A4")
    text = subprocess.run(
        ["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True
    ).stdout
    return text.decode().split("\f")[:-1]


def start_printing(report):
    report.page.emulate_media(media="print")
    report.page.evaluate("dispatchEvent(new Event('beforeprint'))")


def test_print_has_every_order_whatever_is_searched_for_and_every_row_of_the_chart(open_report):
    report = open_report(*busy_plant())
    report.page.fill("#orders input", "WO007")
    start_printing(report)
    assert sorted(report.texts("#orders .scrolling tbody th")) == ORDERS
    assert report.page.eval_on_selector("#orders .scrolling", "box => box.scrollHeight <= box.clientHeight")
    heights = report.page.eval_on_selector_all(
        "#printed-chart canvas", "all => all.map(its => its.height / 2)"
    )
    assert heights == [44 + 19 * len(MACHINES)]
    report.page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert report.texts("#orders .scrolling tbody th") == ["WO007"]


def test_print_has_every_job_of_a_plain_shop(open_report):
    report = open_report(generate(60, 3))
    start_printing(report)
    assert report.page.locator("#routes tbody:visible").count() == 60


def test_the_printed_pages_have_the_orders_with_their_reasons_and_then_a_machine_each(open_report):
    pages = printed_pages(open_report(*busy_plant()))
    report, lists = "".join(pages[: -len(MACHINES)]), pages[-len(MACHINES) :]
    assert sorted(re.findall(r"^ *(WO\d+) +7 ×", report, re.MULTILINE)) == ORDERS
    assert report.count("It queues") == 3 * len(MACHINES) - 1
    assert re.search(r"Finished\s+WO000", report)
    assert "Trajector" not in report
    assert [re.findall(r"Lathe\d+", page) for page in lists] == [[machine] for machine in MACHINES]
    assert re.search(r"on the sheet Schedule.*Due +Next +Note +Began +Ended +Pieces", lists[0], re.DOTALL)


def test_the_work_lists_can_be_printed_alone(open_report):
    report = open_report(weekend_replan(), booked(weekend_replan()))
    report.page.evaluate("() => { window.print = () => {}; }")  # there is no dialog to answer
    report.page.click("text=Print all lists")
    assert [page.split()[0] for page in printed_pages(report)] == ["Oven", "Saw"]


@pytest.mark.parametrize("width", [320, 390, 700])
def test_on_a_phone_lateness_and_work_lists_are_in_sight(open_report, width):
    report = open_report(weekend_replan(), booked(weekend_replan(), B_FIRST))
    report.page.set_viewport_size({"width": width, "height": 700})
    report.settle()
    assert report.texts("#orders td.late:visible") == ["2 d 10 h late", "4 h late"]
    boxes = "html, #orders .scrolling, #changed-orders, #work-list .scrolling, #machines .scrolling"
    overflows = report.page.eval_on_selector_all(
        boxes, "all => all.map(box => box.scrollWidth - box.clientWidth)"
    )
    assert overflows == [0] * 5
