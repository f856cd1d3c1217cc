import io
import struct
import zipfile

import pytest
import xlsxwriter

from tests.support.reading import outline_of, problems_of, read_noisily, workbook_of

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
    rows = row("job", "machine", "time") + row("A", "Saw", "3") + row("Mill", "4", first=cell)
    assert places(open_document(rows)) == ["cell A3"]


def test_an_open_document_with_no_formula_and_no_merged_cell():
    assert outline_of(open_document(row("job", "machine", "time") + row("A", "Saw", "3"))) == "A: Saw 3"


def test_merged_cells_of_an_open_document():
    merged = '<table:table-cell table:number-rows-spanned="2" office:value-type="float" office:value="3"/>'
    rows = row("time", "job", "machine") + row("A", "Saw", first=merged)
    rows += row("B", "Mill", first="<table:covered-table-cell/>")
    assert outline_of(open_document(rows)) == "A: Saw 3; B: Mill 3"


def test_a_blank_that_a_binary_workbook_may_hide_is_named():
    rows = [["job", "machine", "time", "note"], ["A", "Saw", "3", ""], ["", "Mill", "4", ""]]
    shop, warned = read_noisily(binary_workbook(rows))
    assert "cell A3: was read as blank" in warned and "an error such as #N/A" in shop.left_out[0]
    assert not read_noisily(binary_workbook(rows[:2]))[0].left_out


def test_merged_cells_of_a_binary_workbook():
    rows = [["job", "machine", "time"], ["A", "Saw", "3"], ["B", "Mill", ""]]
    assert outline_of(binary_workbook(rows, merged=[(1, 2, 2, 2)])) == "A: Saw 3; B: Mill 3"


def row(*texts, first=""):
    cells = (
        f'<table:table-cell office:value-type="string"><text:p>{t}</text:p></table:table-cell>' for t in texts
    )
    return f"<table:table-row>{first}{''.join(cells)}</table:table-row>"


def open_document(rows):
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "calcext"))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}>"
            f'<table:table table:name="S">{rows}</table:table></office:document-content>',
        )
    return file.getvalue()


def binary_workbook(rows, merged=()):
    """The least .xlsb file. Each blank is saved as #N/A. A merged range is its top, bottom, left, right."""

    def record(kind, *parts):
        body = b"".join(part if isinstance(part, bytes) else struct.pack("<I", part) for part in parts)
        return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body

    def text(word):
        return struct.pack("<I", len(word)) + word.encode("utf-16-le")

    sheet = record(148, 0, len(rows) - 1, 0, len(rows[0]) - 1) + record(145)
    for number, cells in enumerate(rows):
        sheet += record(0, number, bytes(13))
        for column, cell in enumerate(cells):
            sheet += record(6, column, 0, text(cell)) if cell else record(3, column, 0, b"\x2a")
    sheet += record(146)
    if merged:
        sheet += record(177, len(merged)) + b"".join(record(176, *edges) for edges in merged) + record(178)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(
            "_rels/.rels",
            '<Relationships><Relationship Id="r" Target="xl/workbook.bin" Type="http://schemas.'
            'openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>',
        )
        archive.writestr(
            "xl/workbook.bin", record(156, 0, 1, text("r"), text("S")) + record(144) + record(132)
        )
        archive.writestr(
            "xl/_rels/workbook.bin.rels",
            '<Relationships><Relationship Id="r" Target="worksheets/sheet1.bin" Type="http://schemas.'
            'openxmlformats.org/officeDocument/2006/relationships/worksheet"/></Relationships>',
        )
        archive.writestr("xl/worksheets/sheet1.bin", sheet + record(130))
    return file.getvalue()
