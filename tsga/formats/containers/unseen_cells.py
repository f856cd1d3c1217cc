"""The cells that calamine reads as blank though they are not: errors, unsaved formulas and merged cells."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse

from tsga.formats.cells.names import UNSAVED_FORMULA, error_in

ErrorCells = dict[tuple[int, int], str]  # by row and column, from 0

_SUSPECT = (b't="e"', b"t='e'", b"</f>", b":f>", b"<f ")  # most sheets have none, and need no parsing
_SHEET_COLUMNS = 16_384
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")


class Unseen(NamedTuple):
    """In one sheet."""

    errors: ErrorCells
    # Each range's first and last cell. None where calamine reads them, which it refuses for OpenDocument.
    merged: Sequence[tuple[tuple[int, int], tuple[int, int]]] | None = None
    hides_errors: bool = False  # a blank may still be one


def unseen_cells(data: bytes) -> tuple[dict[str, Unseen], Unseen]:
    """By sheet, and for any other sheet. Only xlsx and OpenDocument files are XML, which shows them."""
    if not data.startswith(b"PK"):
        return {}, Unseen({}, hides_errors=True)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            return _of_open_document(archive.read("content.xml")), Unseen({}, merged=())
        if "xl/workbook.xml" not in archive.namelist():
            return {}, Unseen({}, hides_errors=True)
        book = fromstring(archive.read("xl/workbook.xml"))
        stale = any(settings.get("fullCalcOnLoad") in ("1", "true") for settings in book.findall("{*}calcPr"))
        sheets = {name: Unseen(_of_sheet(content, stale)) for name, content in _sheets(archive, book)}
        return sheets, Unseen({})


def _sheets(archive: zipfile.ZipFile, book: Element) -> Iterator[tuple[str, bytes]]:
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    parts = {name.lower(): name for name in archive.namelist()}
    for sheet in book.findall("{*}sheets/{*}sheet"):
        target = targets.get(_attribute(sheet, "id"), "")
        path = str(PurePosixPath("/xl", target)).lstrip("/").lower()
        if part := parts.get(path) or parts.get(target.lower()):
            yield sheet.get("name", ""), archive.read(part)


def _of_sheet(content: bytes, stale: bool) -> ErrorCells:
    """A workbook is `stale` if it asks to be recalculated when it is opened."""
    if not any(sign in content for sign in _SUSPECT):
        return {}
    errors: ErrorCells = {}
    results: ErrorCells = {}
    for place, cell in _cells(content):
        value = cell.findtext("{*}v")
        if cell.get("t") == "e":
            errors[place] = value if value and error_in(value) else "#ERROR!"
        elif cell.find("{*}f") is not None:
            if value or (value == "" and cell.get("t") == "str") or cell.find("{*}is") is not None:
                results[place] = value or ""
            else:
                errors[place] = UNSAVED_FORMULA
    # Libraries that write formulas and cannot compute them save a 0 for each.
    if stale and set(results.values()) == {"0"}:
        errors |= dict.fromkeys(results, UNSAVED_FORMULA)
    return errors


def _cells(content: bytes) -> Iterator[tuple[tuple[int, int], Element]]:
    """A row or a cell that does not say where it stands follows the one before."""
    row = -1
    for _, element in iterparse(io.BytesIO(content)):
        if element.tag.rpartition("}")[2] == "row":
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element:
                reference = _REFERENCE.fullmatch(cell.get("r", ""))
                column = column_number(reference[1]) - 1 if reference else column + 1
                yield (row, column), cell
            element.clear()


def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _of_open_document(content: bytes) -> dict[str, Unseen]:
    if b":formula=" not in content and b":number-rows-spanned=" not in content:
        return {}
    sheets = {}
    for table in fromstring(content).iterfind(".//{*}table"):
        errors: ErrorCells = {}
        row, merged = 0, []
        for line in table.iterfind(".//{*}table-row"):
            column = 0
            for cell in line:
                if _attribute(cell, "formula"):
                    shown = "".join(cell.itertext()).strip()
                    kinds = [value for key, value in cell.items() if key.endswith("}value-type")]
                    if "error" in kinds or error_in(shown):
                        errors[row, column] = shown if error_in(shown) else "#ERROR!"
                    elif not kinds and not len(cell):
                        errors[row, column] = UNSAVED_FORMULA
                repeats = int(_attribute(cell, "number-columns-repeated") or 1)
                if (span := int(_attribute(cell, "number-rows-spanned") or 1)) > 1:
                    columns = range(column, min(column + repeats, _SHEET_COLUMNS))
                    merged += [((row, each), (row + span - 1, each)) for each in columns]
                column += repeats
            row += int(_attribute(line, "number-rows-repeated") or 1)
        sheets[_attribute(table, "name")] = Unseen(errors, merged)
    return sheets


def _attribute(element: Element, name: str) -> str:
    """In whatever namespace."""
    return next((value for key, value in element.items() if key.endswith(f"}}{name}")), "")
