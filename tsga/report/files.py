"""Write a run's two reports."""

from tsga.report import history
from tsga.report.page import page_html
from tsga.report.page_data import page_data
from tsga.report.plan import Plan
from tsga.report.workbook import sheets_of
from tsga.report.xlsx import write_xlsx
from tsga.runs.atomic import replace, replacing
from tsga.runs.reader import StoredRun

PAGE = "report.html"
WORKBOOK = "schedule.xlsx"


def write_reports(run: StoredRun) -> None:
    """The caller holds the folder's lock, and has verified the schedule."""
    plan = Plan(run.shop, run.schedule)
    traces = history.traces(run.steps(history.COLUMNS))
    # The page goes first: the workbook is the one that another program may be holding open.
    replace(run.path / PAGE, page_html(page_data(plan, run.record, traces)))
    with replacing(run.path / WORKBOOK) as file:
        write_xlsx(file, sheets_of(plan, run.record))
