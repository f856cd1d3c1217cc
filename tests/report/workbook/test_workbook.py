"""The file is read back with two readers that share no code with its writer."""

import io
from zipfile import ZipFile

import openpyxl
import pytest
from hypothesis import given, settings
from python_calamine import CalamineWorkbook

from tests.support.shops import shops
from tests.support.stored_runs import AWKWARD_NAMES, awkward_shop, shop_of, store_run
from tsga.formats.schedules.schedule_file import read_schedule
from tsga.report.files import write_reports
from tsga.report.workbook import sheet
from tsga.report.workbook.sheets import MOST_MACHINE_SHEETS
from tsga.report.workbook.xlsx import xlsx_bytes

TO_TYPE = ("actual_start", "actual_end", "done", "pieces", "left", "scrap")
BLANKS = (None,) * len(TO_TYPE)


def workbook_of(tmp_path, shop=None, **facts):
    write_reports(store_run(tmp_path / "run", shop, **facts))
    return openpyxl.load_workbook(tmp_path / "run" / "schedule.xlsx")


def test_every_sheet_of_a_small_shop(tmp_path):
    book = workbook_of(tmp_path, lower_bound=8)
    assert book.sheetnames == ["Schedule", "Summary", "Routes", "Machines", "Drill", "Laser", "Mill", "Saw"]
    assert list(book["Schedule"].values)[:3] == [
        ("job", "route", "operation", "machine", "start", "end", *TO_TYPE),
        ("Axle", "cut", "10", "Saw", 0, 2, *BLANKS),
        ("Axle", "cut", "20", "Mill", 2, 6, *BLANKS),
    ]
    summary = dict(book["Summary"].values)
    assert [summary[key] for key in ("Makespan", "Lower bound", "Gap %", "Status")] == [10, 8, 20, "feasible"]
    assert list(book["Routes"].values)[2] == ("Bolt", "only", 1, 2, 7, 2, 10, "Saw → Mill")
    assert list(book["Machines"].values)[2:4] == [
        ("Laser", 0, 0, 10, 0, "Laser"),
        ("Mill", 2, 8, 2, 80, "Mill"),
    ]
    assert list(book["Mill"].values) == [
        ("machine", "no.", "job", "route", "operation", "start", "end", "duration", "next", "began", "ended"),
        ("Mill", 1, "Axle", "cut", "20", 2, 6, 4, "complete", None, None),
        ("Mill", 2, "Bolt", "only", "20", 6, 10, 4, "complete", None, None),
    ]


def test_a_work_list_is_in_time_order_and_set_up_for_print(tmp_path):
    shop = shop_of({"late": {"1": [("N", 1), ("Bob's", 2)]}, "early": {"1": [("Bob's", 0.25)]}})
    work_list = workbook_of(tmp_path, shop)["Bob's"]
    assert [row[2:5:2] for row in work_list.values] == [("job", "start"), ("early", 0), ("late", 1)]
    assert (work_list.print_title_rows, work_list.freeze_panes) == ("$1:$1", "A2")
    assert work_list.sheet_properties.pageSetUpPr.fitToPage


def test_the_summary_has_no_useless_bound_and_nothing_for_engineers(tmp_path):
    summary = dict(workbook_of(tmp_path, lower_bound=1)["Summary"].values)
    assert summary["Lower bound"] == "no useful bound is known"
    assert not {"Gap %", "Trajectories", "Iterations", "Tasks", "Seed", "Seconds in all"} & summary.keys()


def test_an_optimum_with_held_routes_says_so(tmp_path):
    summary = dict(workbook_of(tmp_path, lower_bound=10, settings={"routes": "shortest"})["Summary"].values)
    assert summary["Status"] == "optimal for the held routes"


def test_names_stay_text(tmp_path):
    book = workbook_of(tmp_path, awkward_shop())
    assert [(cell.value, cell.data_type) for cell in book["Schedule"]["A"][1:]] == [
        (name, "s") for name in AWKWARD_NAMES
    ]
    cells = [cell for each in book for row in each.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_verify_reads_awkward_names_back(tmp_path):
    run = store_run(tmp_path / "run", awkward_shop())
    write_reports(run)
    assert read_schedule(run.path / "schedule.xlsx", run.shop) == run.schedule


@settings(max_examples=25)
@given(shop=shops())
def test_verify_reads_any_schedule_back_exactly(tmp_path_factory, shop):
    run = store_run(tmp_path_factory.mktemp("workbook") / "run", shop)
    write_reports(run)
    assert read_schedule(run.path / "schedule.xlsx", shop) == run.schedule


def test_text_that_xml_cannot_hold_survives():
    texts = ["bell\x07", "_x0041_", "two\r\nlines", " a & <b> ", "x" * 40_000]
    file = io.BytesIO(xlsx_bytes([sheet.Sheet("S", {"text": texts})]))
    assert ZipFile(file).testzip() is None
    file.seek(0)
    rows = CalamineWorkbook.from_filelike(file).get_sheet_by_index(0, load_merged_cells=False).to_python()
    # Excel's limit for a cell is 32,767.
    assert [text for (text,) in rows[1:]] == [*texts[:-1], "x" * 32_767]


@pytest.mark.parametrize(
    ("wanted", "names"),
    [
        (["a/b", "a\\b", "[a]:*?"], ["a-b", "a-b (2)", "-a----"]),
        (["车床／铣床", "［a］：＊？＼￥", "＇b＇"], ["车床-铣床", "-a------", "b"]),
        (["SCHEDULE", "history"], ["SCHEDULE (2)", "history (2)"]),  # Excel keeps History for itself
        (["'quoted'", "''"], ["quoted", "-"]),
        (["x" * 40, "X" * 41], ["x" * 31, "X" * 27 + " (2)"]),
        (["x" * 30 + "'s"], ["x" * 30]),  # the cut would leave an apostrophe at the end
        (["🛠" * 16], ["🛠" * 15]),  # each counts twice
        (["_x0041_"], ["-x0041_"]),  # would be read as A
    ],
)
def test_sheet_names_obey_excels_rules(wanted, names):
    assert sheet.sheet_names(wanted, ["Schedule"]) == names


def test_the_machines_sheet_leads_to_renamed_work_lists(tmp_path):
    book = workbook_of(tmp_path, shop_of({"J": {"1": [("Machines", 1), ("a/b", 1), ("a:b", 1)]}}))
    sheet_of = {row[0]: row[-1] for row in list(book["Machines"].values)[1:]}
    assert sheet_of == {"a/b": "a-b", "a:b": "a-b (2)", "Machines": "Machines (2)"}
    assert [book[name]["A2"].value for name in sheet_of.values()] == list(sheet_of)


def test_hundreds_of_machines_share_a_sheet_with_a_page_each(tmp_path):
    route = [(f"M{number}", 1) for number in range(MOST_MACHINE_SHEETS + 1)]
    book = workbook_of(tmp_path, shop_of({"A": {"1": route}, "B": {"1": route}}))
    assert book.sheetnames[4:] == ["Work lists"]
    assert [row[:2] for row in book["Work lists"].values][1:4] == [("M0", 1), ("M0", 2), ("M1", 1)]
    # Under the header, each machine has two rows.
    assert [each.id for each in book["Work lists"].row_breaks.brk] == list(range(3, 2 * len(route), 2))


def test_rows_past_excels_limit_go_on_in_another_sheet(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "MOST_ROWS", 4)
    book = workbook_of(tmp_path)
    assert book["Schedule"].max_row == 5
    assert list(book["Schedule (2)"].values)[1:] == [("Cam", "only", "10", "Drill", 0, 3, *BLANKS)]
