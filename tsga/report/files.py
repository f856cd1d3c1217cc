"""Write a run's reports."""

from tsga.report.changes import changes_csv
from tsga.report.page import history
from tsga.report.page.data import page_data
from tsga.report.page.html import page_html
from tsga.report.review import review_of
from tsga.report.workbook.sheets import sheets_of
from tsga.report.workbook.xlsx import xlsx_bytes
from tsga.runs.atomic import discard, replace
from tsga.runs.reader import StoredRun
from tsga.shop.collector import no_garbage_collection

PAGE = "report.html"
WORKBOOK = "schedule.xlsx"
CHANGES = "changes.csv"


@no_garbage_collection()
def write_reports(run: StoredRun, *, with_workbook: bool = True) -> None:
    """The caller holds the folder's lock, and has verified the schedule."""
    review = review_of(run.shop, run.schedule)
    timescale = review.plan.timescale
    if review.differences is not None:
        replace(run.path / CHANGES, changes_csv(review.differences, timescale))
    traces = history.traces(run.steps(history.COLUMNS))
    replace(run.path / PAGE, page_html(page_data(review, run.record, traces)))
    if with_workbook:
        replace(run.path / WORKBOOK, xlsx_bytes(sheets_of(review, run.record), timescale.unit))
    else:
        discard(run.path / WORKBOOK)  # it would show an older schedule
