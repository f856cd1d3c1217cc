"""Write sheets as an xlsx file: a frozen header, fitted columns, and one page wide in print."""

import io
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from functools import cache
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from tsga.report.workbook.sheet import Cell, Sheet, Timed, TimeOfDay

MOST_PAGE_BREAKS = 1023  # Excel's limit
WIDEST_COLUMN = 70
WIDEST_UPRIGHT_PAGE = 110  # characters; a wider sheet prints in landscape
CELLS_MEASURED = 200  # of a column of numbers or dates, which differ little in width

CELL = {"valign": "vcenter", "bottom": 1, "bottom_color": "#D5DBE4", "indent": 1}
# Text is marked as such, so that 007 stays 007 when it is edited.
KINDS: dict[type, dict[str, Any]] = {
    str: {"align": "left", "num_format": "@"},
    float: {"align": "right"},
    date: {"align": "left", "num_format": "ddd yyyy-mm-dd"},
    datetime: {"align": "left", "num_format": "ddd yyyy-mm-dd hh:mm"},
    TimeOfDay: {"align": "right", "num_format": "hh:mm"},
    timedelta: {"align": "right", "num_format": '[h]" h "mm" min"'},
}
STYLES: dict[str, dict[str, Any]] = {
    "header": {"bold": True, "bg_color": "#E4E9F0", "num_format": "@"},
    "alert": {"bg_color": "#FDE8E6"},
    "quiet": {"font_color": "#5D6B7E", "italic": True},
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
            plain = ("left",) if sheet.to_the_left else ()
            for column, (header, values) in enumerate(sheet.columns.items()):
                usual = sheet.to_fill.get(header) or _kind(next((v for v in values if v is not None), ""))
                page.write_string(0, column, header, format_of(usual, ("header", *plain)))
                for row, value in enumerate(values):
                    kind = usual if value is None else _kind(value)
                    _write(page, row + 1, column, value, format_of(kind, sheet.styles.get(row, plain)))
            _lay_out(page, sheet)
    return file.getvalue()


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


def _lay_out(page: Worksheet, sheet: Sheet) -> None:
    widths = [_width(header, values, sheet.to_fill.get(header)) for header, values in sheet.columns.items()]
    for column, width in enumerate(widths):
        page.set_column(column, column, width)
    page.set_default_row(18)
    page.freeze_panes(1, 0)
    if sheet.filtered:
        page.autofilter(0, 0, sheet.last_row - 1, len(widths) - 1)
    if sheet.shown_first:
        page.activate()
    # Or Excel would flag 007 and offer to turn it into 7.
    page.ignore_errors({"number_stored_as_text": f"A1:Z{sheet.last_row}"})

    printed = widths[: sheet.printed_columns]
    page.print_area(0, 0, sheet.last_row - 1, len(printed) - 1)
    if sum(printed) > WIDEST_UPRIGHT_PAGE:
        page.set_landscape()
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)
    page.set_margins(left=0.5, right=0.5, top=0.9)
    page.set_header("&L&B&14&A")
    page.set_footer("&RPage &P of &N")
    page.set_h_pagebreaks(list(sheet.page_breaks[:MOST_PAGE_BREAKS]))


def _width(header: str, values: Sequence[Cell], to_fill: type | None) -> int:
    """In characters, with room for the filter's button."""
    if to_fill is datetime:
        values = [datetime.min]
    elif values and not isinstance(values[0], str | None):
        values = values[:: -1 - len(values) // CELLS_MEASURED]
    return min(WIDEST_COLUMN, 3 + max(len(header) + 2, max(map(_length, set(values)), default=0)))


def _length(value: Cell) -> int:
    if isinstance(value, date):
        return len(KINDS[type(value)]["num_format"]) - 1
    if isinstance(value, timedelta):
        return len(f"{value.days * 24} h 00 min")
    if isinstance(value, Timed):
        return len(f"{value:g} minutes")
    return len(str(value).encode(errors="replace"))  # UTF-8's length allows for wide scripts
