import pytest

from tests.support.browser import browser  # noqa: F401
from tests.support.report_page import ReportPage
from tests.support.stored_runs import store_run
from tsga.report.files import write_reports


@pytest.fixture
def open_report(browser, tmp_path):  # noqa: F811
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
