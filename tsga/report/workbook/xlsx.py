"""Write sheets as an xlsx file."""

import io
from collections.abc import Callable, Sequence
from datetime import date, datetime, timedelta
from functools import cache
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from tsga.report.workbook.layout import DATE_FORMATS, lay_out
from tsga.report.workbook.sheet import Cell, Sheet, Timed, TimeOfDay

CELL = {"valign": "vcenter", "bottom": 1, "bottom_color": "#D5DBE4", "indent": 1}
# Text is marked as such, so that 007 stays 007 when it is edited.
KINDS: dict[type, dict[str, Any]] = {
    str: {"align": "left", "num_format": "@"},
    float: {"align": "right"},
    date: {"align": "left", "num_format": DATE_FORMATS[date]},
    datetime: {"align": "left", "num_format": DATE_FORMATS[datetime]},
    TimeOfDay: {"align": "right", "num_format": DATE_FORMATS[TimeOfDay]},
    timedelta: {"align": "right", "num_format": '[h]" h "mm" min"'},
}
STYLES: dict[str, dict[str, Any]] = {
    "header": {"bold": True, "bg_color": "#E4E9F0", "num_format": "@"},
    "alert": {"bg_color": "#FDE8E6"},
    "quiet": {"font_color": "#5D6B7E", "italic": True},
    "bold": {"bold": True},
    "wrapped": {"text_wrap": True},
    "boxed": {"border": 1, "border_color": "#8B98A9", "bottom_color": "#8B98A9"},
    "first": {"top": 1},
    "left": {"align": "left"},
}


def xlsx_bytes(sheets: Sequence[Sheet], unit: str | None = None) -> bytes:
    kinds = KINDS | {Timed: {"align": "right", "num_format": f'General" {unit}"'}}
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True, "use_zip64": True}) as book:

        @cache
        def format_of(kind: type, styles: tuple[str, ...] = ()) -> Any:
            properties = CELL | kinds[kind]
            for style in styles:
                properties |= STYLES[style]
            return book.add_format(properties)

        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            formats = [_write_column(page, sheet, *column, format_of) for column in enumerate(sheet.columns)]
            lay_out(page, sheet, formats)
    return file.getvalue()


def _write_column(page: Worksheet, sheet: Sheet, column: int, header: str, format_of: Callable) -> Any:
    """Returns the format for its blank cells. Leaving those unwritten saves a fifth of all cells."""
    values, plain = sheet.columns[header], ("left",) if sheet.to_the_left else ()
    own = ("wrapped",) if header in sheet.wrapped else ("boxed",) if header in sheet.by_hand else ()
    usual = sheet.to_fill.get(header) or _kind(next((value for value in values if value is not None), ""))
    page.write_string(0, column, header, format_of(usual, ("header", *plain)))
    for row, value in enumerate(values):
        if value is not None or row in sheet.styles or header in sheet.to_fill:
            kind = usual if value is None else _kind(value)
            _write(page, row + 1, column, value, format_of(kind, sheet.styles.get(row, plain) + own))
    return format_of(usual, plain + own)


def _kind(value: Cell) -> type:
    return float if isinstance(value, int) else type(value)


def _write(page: Worksheet, row: int, column: int, value: Cell, cell_format: Any) -> None:
    """Never through `write`, which would turn some names into formulas and links."""
    if isinstance(value, str):
        # A file's name, and so the shop's, need not be valid Unicode.
        text = value if value.isascii() else value.encode(errors="replace").decode()
        page.write_string(row, column, text, cell_format)
    elif value is None:
        page.write_blank(row, column, None, cell_format)
    elif isinstance(value, date):
        page.write_datetime(row, column, value, cell_format)
    elif isinstance(value, timedelta):
        page.write_number(row, column, value / timedelta(days=1), cell_format)
    else:
        page.write_number(row, column, value, cell_format)
