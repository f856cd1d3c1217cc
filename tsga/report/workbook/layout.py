"""How a sheet looks: a frozen header, fitted columns and rows, and one page wide in print."""

import textwrap
from collections.abc import Sequence
from datetime import date, datetime, timedelta

from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from tsga.report.workbook.sheet import Cell, Sheet, Timed, TimeOfDay

DATE_FORMATS = {date: "ddd yyyy-mm-dd", datetime: "ddd yyyy-mm-dd hh:mm", TimeOfDay: "hh:mm"}
MOST_PAGE_BREAKS = 1023  # Excel's limit
CELLS_MEASURED = 200  # of a column of numbers or dates, which differ little in width
# In characters.
WIDEST_COLUMN, WRAPPED_COLUMN, HANDWRITTEN_COLUMN = 70, 48, 13
WIDEST_UPRIGHT_PAGE = 110  # a wider sheet prints in landscape
# In points.
ROW, HANDWRITTEN_ROW, WRAPPED_LINE = 18, 26, 15


def lay_out(page: Worksheet, sheet: Sheet, column_formats: Sequence[Format]) -> None:
    widths = [_width(sheet, header) for header in sheet.columns]
    for column, width in enumerate(widths):
        page.set_column(column, column, width, column_formats[column])
    page.set_default_row(HANDWRITTEN_ROW if sheet.by_hand else ROW)
    _fit_wrapped_rows(page, sheet)
    page.freeze_panes(1, 0)
    if sheet.filtered:
        page.autofilter(0, 0, sheet.last_row - 1, len(widths) - 1)
    if sheet.shown_first:
        page.activate()
    # Or Excel would flag 007 and offer to turn it into 7.
    page.ignore_errors({"number_stored_as_text": f"A1:Z{sheet.last_row}"})
    if sheet.notice:
        prompt = {"validate": "any", "input_message": sheet.notice}
        page.data_validation(0, len(widths) - len(sheet.by_hand), sheet.last_row - 1, len(widths) - 1, prompt)
    _set_up_for_print(page, sheet, widths[: sheet.printed_columns])


def _set_up_for_print(page: Worksheet, sheet: Sheet, widths: list[int]) -> None:
    page.print_area(0, 0, sheet.last_row - 1, len(widths) - 1)
    if sum(widths) > WIDEST_UPRIGHT_PAGE:
        page.set_landscape()
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)
    page.set_margins(left=0.5, right=0.5, top=0.9)
    page.set_header("&L&B&14&A", {"scale_with_doc": False})
    page.set_footer(f"{f'&L&9{sheet.notice}' if sheet.notice else ''}&RPage &P of &N")
    page.set_h_pagebreaks(list(sheet.page_breaks[:MOST_PAGE_BREAKS]))


def _fit_wrapped_rows(page: Worksheet, sheet: Sheet) -> None:
    """Spreadsheets do not, once a sheet has a row height of its own."""
    columns = [values for header, values in sheet.columns.items() if header in sheet.wrapped]
    for row, texts in enumerate(zip(*columns, strict=True), 1):
        lines = max(len(textwrap.wrap(str(text), WRAPPED_COLUMN - 2)) if text else 0 for text in texts)
        if lines > 1:
            page.set_row(row, ROW + WRAPPED_LINE * (lines - 1))


def _width(sheet: Sheet, header: str) -> int:
    """With room for the filter's button."""
    if header in sheet.by_hand:
        return HANDWRITTEN_COLUMN
    if header in sheet.wrapped:
        return WRAPPED_COLUMN
    values: Sequence[Cell] = sheet.columns[header]
    if sheet.to_fill.get(header) is datetime:
        values = [datetime.min]
    elif values and not isinstance(values[0], str | None):
        values = values[:: -1 - len(values) // CELLS_MEASURED]
    return min(WIDEST_COLUMN, 3 + max(len(header) + 2, max(map(_length, set(values)), default=0)))


def _length(value: Cell) -> int:
    if isinstance(value, date):
        return len(DATE_FORMATS[type(value)]) - 1
    if isinstance(value, timedelta):
        return len(f"{value.days * 24} h 00 min")
    if isinstance(value, Timed):
        return len(f"{value:g} minutes")
    return len(str(value).encode(errors="replace"))  # UTF-8's length allows for wide scripts
