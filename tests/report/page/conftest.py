import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.support.report_page import ReportPage
from tests.support.stored_runs import store_run
from tsga.report.files import write_reports

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
OFF_THE_NETWORK = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        pytest.skip(f"the page is tested in a browser, and none of {', '.join(BROWSERS)} is on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFF_THE_NETWORK)


@pytest.fixture
def open_report(browser, tmp_path):
    """Opens the page of a stored run. Any error, dialog or request for another file fails the test."""
    page = browser.new_page(viewport={"width": 1280, "height": 900}, offline=True)
    page.set_default_timeout(60_000)
    address = (tmp_path / "run" / "report.html").as_uri()
    troubles = []
    page.on("pageerror", lambda error: troubles.append(error.message))
    page.on("console", lambda message: troubles.append(message.text) if message.type == "error" else None)
    page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: troubles.append(request.url) if request.url != address else None)

    def open_report(shop=None, schedule=None, **facts):
        run = store_run(tmp_path / "run", shop, schedule, **facts)
        write_reports(run, with_workbook=False)
        page.goto(address)
        assert troubles == []
        return ReportPage(page, run.schedule)

    yield open_report
    page.close()
    assert troubles == []
