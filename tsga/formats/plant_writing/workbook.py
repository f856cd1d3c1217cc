"""A plant's tables as the sheets of a workbook, with a note on each header."""

import io
from collections.abc import Mapping
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any

import xlsxwriter

from tsga.errors import InputError
from tsga.formats.plant_writing.sheet import Cell, Sheet, is_exact_number
from tsga.formats.schema import TABLES, Column, Kind
from tsga.shop.plant import OBJECTIVES
from tsga.shop.timescale import SECONDS_IN

_STYLES: dict[str, dict[str, Any]] = {
    "header": {"bold": True, "bottom": 1, "bg_color": "#E8EEF4"},
    "text": {"num_format": "@"},
    "number": {"align": "left"},  # under its header, and clear of the text in the next column
    "date": {"num_format": "ddd yyyy-mm-dd", "align": "left"},
    "minute": {"num_format": "ddd yyyy-mm-dd hh:mm", "align": "left"},
    "second": {"num_format": "ddd yyyy-mm-dd hh:mm:ss", "align": "left"},
    "clock": {"num_format": "[hh]:mm", "align": "left"},
}
_CHOICES = {"unit": list(SECONDS_IN), "objective": list(OBJECTIVES)}


def workbook_bytes(sheets: Mapping[str, Sheet]) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        for kind, sheet in sheets.items():
            page = book.add_worksheet(kind.title())
            if len(sheet.rows) >= page.xls_rowmax:
                raise InputError(f"a sheet holds at most {page.xls_rowmax:,} rows")
            _write_header(page, sheet, TABLES[kind].columns, styles)
            for row, cells in enumerate(sheet.rows, 1):
                for column, cell in enumerate(cells):
                    _write_cell(page, row, column, cell, styles)
                if kind == "plan" and cells[0] in _CHOICES:
                    page.data_validation(
                        row, 1, row, 1, {"validate": "list", "source": _CHOICES[str(cells[0])]}
                    )
    return file.getvalue()


def _write_header(page: Any, sheet: Sheet, declared: Mapping[str, Column], styles: Mapping[str, Any]) -> None:
    page.freeze_panes(1, 0)
    for column, name in enumerate(sheet.header):
        longest = max((len(cell) for row in sheet.rows if isinstance(cell := row[column], str)), default=0)
        kind, note = declared[name].kind, declared[name].note
        width = max(22 if kind in (Kind.BEGINNING, Kind.END, Kind.TEXT) else 11, min(longest + 3, 40))
        # As text, a spreadsheet leaves 007 and 1-2 as they are typed.
        page.set_column(
            column, column, width, styles["text" if kind in (Kind.NAME, Kind.NAMES) else "number"]
        )
        page.write_string(0, column, name, styles["header"])
        page.write_comment(0, column, note, {"width": 320, "height": 40 + len(note) // 2})


def _write_cell(page: Any, row: int, column: int, cell: Cell, styles: Mapping[str, Any]) -> None:
    if isinstance(cell, str):
        page.write_string(row, column, cell)
    elif isinstance(cell, datetime):
        page.write_datetime(row, column, cell, styles["second" if cell.second else "minute"])
    elif isinstance(cell, date):
        page.write_datetime(row, column, cell, styles["date"])
    elif isinstance(cell, timedelta):
        page.write_number(row, column, cell / timedelta(days=1), styles["clock"])
    elif isinstance(cell, Decimal) and not is_exact_number(cell):
        page.write_string(row, column, f"{cell:f}")
    elif cell is not None:
        page.write_number(row, column, float(cell))
