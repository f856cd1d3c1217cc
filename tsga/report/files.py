"""Write a run's two reports."""

from tsga.report import history
from tsga.report.page import page_html
from tsga.report.page_data import page_data
from tsga.report.plan import Plan
from tsga.report.workbook.sheets import sheets_of
from tsga.report.workbook.xlsx import xlsx_bytes
from tsga.runs.atomic import replace
from tsga.runs.reader import StoredRun

PAGE = "report.html"
WORKBOOK = "schedule.xlsx"


def write_reports(run: StoredRun, *, with_workbook: bool = True) -> None:
    """The caller holds the folder's lock, and has verified the schedule."""
    plan = Plan(run.shop, run.schedule)
    traces = history.traces(run.steps(history.COLUMNS))
    # The page goes first: the workbook is the one that another program may be holding open.
    replace(run.path / PAGE, page_html(page_data(plan, run.record, traces)))
    if with_workbook:
        replace(run.path / WORKBOOK, xlsx_bytes(sheets_of(plan, run.record)))
    else:
        (run.path / WORKBOOK).unlink(missing_ok=True)  # it would show an older schedule
