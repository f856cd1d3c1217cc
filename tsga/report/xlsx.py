"""Write tables as an xlsx file.

XlsxWriter would take several seconds of the user's time limit on a large shop, since it works a cell
at a time. This joins ready-made cells. It has no way to write a formula or a link.
"""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

from tsga.report.sheet import Sheet
from tsga.report.xlsx_cells import Cells
from tsga.report.xlsx_sheet import last_column, sheet_xml

STYLES = Path(__file__).with_name("assets") / "workbook_styles.xml"

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def write_xlsx(file: BinaryIO, sheets: Sequence[Sheet]) -> None:
    cells = Cells()
    kinds = {f"worksheets/sheet{number}.xml": "worksheet" for number in range(1, len(sheets) + 1)}
    kinds |= {"styles.xml": "styles", "sharedStrings.xml": "sharedStrings"}
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:

        def add(name: str, root: str, namespace: str, content: Iterable[str]) -> None:
            with archive.open(name, "w") as part:
                part.write(_DECLARATION + f'<{root} xmlns="{namespace}">'.encode())
                for piece in content:
                    part.write(piece.encode())
                part.write(f"</{root}>".encode())

        def relate(name: str, targets: dict[str, str]) -> None:
            add(name, "Relationships", f"{_PACKAGE}/relationships", _relationships(targets))

        add("[Content_Types].xml", "Types", f"{_PACKAGE}/content-types", _content_types(kinds))
        relate("_rels/.rels", {"xl/workbook.xml": "officeDocument"})
        relate("xl/_rels/workbook.xml.rels", kinds)
        add("xl/workbook.xml", "workbook", _MAIN, _workbook(sheets))
        for number, sheet in enumerate(sheets, 1):
            add(f"xl/worksheets/sheet{number}.xml", "worksheet", _MAIN, sheet_xml(sheet, cells))
        add("xl/sharedStrings.xml", "sst", _MAIN, [cells.shared_strings()])
        with archive.open("xl/styles.xml", "w") as styles:
            styles.write(STYLES.read_bytes())


def _content_types(kinds: dict[str, str]) -> Iterator[str]:
    yield '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    yield '<Default Extension="xml" ContentType="application/xml"/>'
    for path, kind in {"workbook.xml": "sheet.main", **kinds}.items():
        yield f'<Override PartName="/xl/{path}" ContentType="{_CONTENT}.{kind}+xml"/>'


def _relationships(kinds: dict[str, str]) -> Iterator[str]:
    for number, (path, kind) in enumerate(kinds.items(), 1):
        yield f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{path}"/>'


def _workbook(sheets: Sequence[Sheet]) -> Iterator[str]:
    yield f'<bookViews><workbookView/></bookViews><sheets xmlns:r="{_RELATIONS}">'
    for number, sheet in enumerate(sheets, 1):
        yield f'<sheet name="{escape(sheet.name)}" sheetId="{number}" r:id="rId{number}"/>'
    yield "</sheets><definedNames>"
    for index, sheet in enumerate(sheets):
        scope = f'localSheetId="{index}">' + escape("'" + sheet.name.replace("'", "''") + "'!", quote=False)
        area = f"$A$1:${last_column(sheet)}${sheet.last_row}"
        if sheet.filtered:
            yield f'<definedName name="_xlnm._FilterDatabase" hidden="1" {scope}{area}</definedName>'
        yield f'<definedName name="_xlnm.Print_Area" {scope}{area}</definedName>'
        yield f'<definedName name="_xlnm.Print_Titles" {scope}$1:$1</definedName>'
    yield "</definedNames>"
