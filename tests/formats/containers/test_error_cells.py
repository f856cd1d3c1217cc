import io
import zipfile

import pytest
import xlsxwriter

from tests.support.reading import outline_of, problems_of, workbook_of

ROWS = [["job", "operation", "machine", "duration", "note"], ["A", 1, "Saw", 3]]


def places(data):
    return [problem.split(", ")[2] for problem in problems_of(data)]


def test_a_last_row_of_errors_does_not_vanish():
    assert places(workbook_of(Notes=[["x"]], S=[*ROWS, ["#REF!"] * 4])) == [f"cell {c}3" for c in "ABCD"]


def test_an_error_in_an_unused_column_does_no_harm():
    assert outline_of(workbook_of(S=[*ROWS, ["A", 2, "Mill", 4, "#N/A"]])) == "A: Saw 3 > Mill 4"


def test_a_formula_needs_a_saved_value():
    [problem] = problems_of(workbook_of(S=[*ROWS, ["=A2", 2, "Mill", 4]]))
    assert "cell A3, job" in problem and "a formula with no saved value" in problem


def with_formulas(*values):
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ROWS[0][:4])
        for row, value in enumerate(values, 1):
            sheet.write_row(row, 0, ["A", row, "M"])
            sheet.write_formula(row, 3, "=2*2", None, value)
    return file.getvalue()


def test_the_zeros_of_a_writer_that_cannot_compute_are_no_values():
    assert places(with_formulas(0, 0)) == ["cell D2", "cell D3"]
    assert outline_of(with_formulas(4, 0)) == "A: M 4 > M 0"


@pytest.mark.parametrize(
    "cell",
    [
        '<table:table-cell table:formula="of:=NA()" office:value-type="string" office:string-value="" '
        'calcext:value-type="error"><text:p>#N/A</text:p></table:table-cell>',
        '<table:table-cell table:formula="of:=A2"/>',
    ],
)
def test_open_document(cell):
    def row(*texts, first=""):
        cells = (
            f'<table:table-cell office:value-type="string"><text:p>{t}</text:p></table:table-cell>'
            for t in texts
        )
        return f"<table:table-row>{first}{''.join(cells)}</table:table-row>"

    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "calcext"))
    rows = row("job", "machine", "time") + row("A", "Saw", "3") + row("Mill", "4", first=cell)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}>"
            f'<table:table table:name="S">{rows}</table:table></office:document-content>',
        )
    assert places(file.getvalue()) == ["cell A3"]
