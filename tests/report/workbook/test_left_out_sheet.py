"""The workbook of a plan that is made from part of its input."""

import openpyxl
import pytest

from tests.support.stored_runs import AWKWARD_NAMES, shop_of, store_run
from tests.support.weekend import booked, weekend_plant
from tsga.formats.schedules.schedule_reading import read_schedule
from tsga.report.files import write_reports


def workbook_of(folder, *run, **facts):
    write_reports(store_run(folder, *run, **facts))
    return openpyxl.load_workbook(folder / "schedule.xlsx")


@pytest.mark.filterwarnings("error")
def test_it_opens_at_the_list_and_its_schedule_still_reads_back(tmp_path):
    shop = weekend_plant()
    book = workbook_of(tmp_path / "run", shop, booked(shop), left_out=AWKWARD_NAMES)
    assert book.sheetnames[:3] == ["Schedule", "Left out", "Orders"]
    # With two tabs selected, Excel would type each edit into both.
    assert (
        [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == [book.active.title] == ["Left out"]
    )
    headline, remedy, _, *entries = book.active["A"]
    assert headline.value == "This plan is made from part of the input."
    assert "--save-mapping" in remedy.value
    assert [(cell.value, cell.data_type) for cell in entries] == [(name, "s") for name in AWKWARD_NAMES]
    assert read_schedule(tmp_path / "run" / "schedule.xlsx", shop) == booked(shop)


def test_the_summary_counts_it_and_qualifies_the_optimum(tmp_path):
    book = workbook_of(tmp_path / "run", left_out=["a", "b"], lower_bound=10, stop_reason="optimal")
    summary = dict(book["Summary"].values)
    assert summary["Left out"] == "2 parts of the input are left out: see the sheet Left out"
    assert summary["Status"] == "optimal only for what was read"
    assert summary["Stopped"] == "at a proved optimum only for what was read"


def test_a_machine_of_the_same_name_keeps_its_work_list(tmp_path):
    book = workbook_of(tmp_path / "run", shop_of({"A": {"1": [("Left out", 1)]}}), left_out=["a"])
    assert book.sheetnames[-1] == "Left out (2)"


def test_a_whole_input_has_no_such_sheet(tmp_path):
    book = workbook_of(tmp_path / "run")
    assert "Left out" not in [*book.sheetnames, *dict(book["Summary"].values)]
