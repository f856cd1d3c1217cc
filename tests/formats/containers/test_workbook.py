import datetime as dt
import io
import zipfile

import openpyxl
import pytest

from tests.support.reading import problems_of, read_noisily, read_quietly, steps_of
from tsga.formats import limits

HEADER = ["job", "operation", "machine", "duration"]


def workbook(change=lambda book: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


def durations(values, change=lambda book: None):
    shop = read_quietly(workbook(change, S=[HEADER, *(["A", n, "M", v] for n, v in enumerate(values))]))
    return [step["M"] for step in steps_of(shop)["A/1"]]


def test_time_cells_are_minutes():
    assert durations([dt.time(0, 50), dt.timedelta(hours=26), dt.time(1, 2, 30), "1:10"]) == [
        50,
        1560,
        62.5,
        70,
    ]


@pytest.mark.parametrize(("days", "minutes"), [(1, 1440), (1.25, 1800), (1 / 3, 480)])
def test_a_clock_cell_may_pass_midnight(days, minutes):
    assert durations([days], lambda book: setattr(book["S"]["D2"], "number_format", "h:mm")) == [minutes]


def test_so_it_may_in_the_1904_date_system():
    def change(book):
        book.epoch = dt.datetime(1904, 1, 1)
        book["S"]["D2"].number_format = "h:mm"

    assert durations([1.25], change) == [1800]


def test_stored_numbers_are_never_read_as_thousands():
    assert durations([1.125, "2,5", 0.1 + 0.2]) == [1.125, 2.5, 0.3]


def test_merged_operations_list_alternative_machines():
    rows = [HEADER, [7, 10, "Saw", 3], [None, None, "Laser", None]]
    data = workbook(lambda book: [book["S"].merge_cells(f"{c}2:{c}3") for c in "ABD"], S=rows)
    assert steps_of(read_quietly(data)) == {"7/1": [{"Saw": 3, "Laser": 3}]}


def test_errors_name_their_cells():
    rows = [[], [None, *HEADER], [None, "A", 1, "M", dt.date(2027, 1, 15)], [None, "A", 2, "M", True]]
    places = [problem.split(", ")[1:3] for problem in problems_of(workbook(Plan=rows))]
    assert places == [["sheet 'Plan'", "cell E3"], ["sheet 'Plan'", "cell E4"]]


def test_one_of_several_tables_must_be_picked():
    data = workbook(May=[HEADER, ["A", 1, "M", 1]], June=[HEADER, ["B", 1, "M", 2]])
    assert "'May', 'June'. Pick one with --sheet" in problems_of(data)[0]
    assert "Its sheets are 'May', 'June'" in problems_of(data, sheet="July")[0]
    for sheet in ("june", 2, "2"):
        assert list(steps_of(read_noisily(data, sheet=sheet)[0])) == ["B/1"]


def test_a_hidden_table_yields_to_a_visible_one_with_a_warning():
    sheets = {"New": [HEADER, ["A", 1, "M", 1]], "Old": [HEADER, ["B", 1, "M", 2]]}
    shop, warned = read_noisily(
        workbook(lambda book: setattr(book["Old"], "sheet_state", "hidden"), **sheets)
    )
    assert list(steps_of(shop)) == ["A/1"]
    assert "sheet 'Old' is not used" in warned


def test_a_stray_cell_in_the_far_corner_is_refused_before_the_sheet_is_allocated():
    data = workbook(lambda book: book["S"].cell(1_048_576, 16_384, "x"), S=[HEADER])
    assert "reaches column XFD and row 1048576" in problems_of(data)[0]


def test_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 100_000)
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(100_001))
    assert "100,001 bytes when unpacked" in problems_of(file.getvalue())[0]
