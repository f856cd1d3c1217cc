"""One worksheet as SpreadsheetML: a frozen header, fitted columns, and one page wide in print."""

from collections.abc import Iterator, Sequence
from itertools import islice
from string import ascii_uppercase as LETTERS

from tsga.report.sheet import Cell, Sheet
from tsga.report.xlsx_cells import NUMBER_HEADER, TEXT_HEADER, Cells

ROWS_A_PIECE = 2000
MOST_PAGE_BREAKS = 1023  # Excel's limit
WIDEST_COLUMN = 60
NUMBERS_MEASURED = 100  # of a column, since they differ little in width


def last_column(sheet: Sheet) -> str:
    return LETTERS[len(sheet.columns) - 1]


def sheet_xml(sheet: Sheet, cells: Cells) -> Iterator[str]:
    """The elements come in the order that the format prescribes."""
    area = f"A1:{last_column(sheet)}{sheet.last_row}"
    yield (
        f'<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="{area}"/>'
        '<sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        '</sheetView></sheetViews><sheetFormatPr defaultRowHeight="18" customHeight="1"/><cols>'
    )
    for number, (header, values) in enumerate(sheet.columns.items(), 1):
        yield f'<col min="{number}" max="{number}" width="{_width(header, values)}" customWidth="1"/>'
    yield "</cols><sheetData>"
    yield from _rows(sheet, cells)
    yield "</sheetData>"
    if sheet.filtered:
        yield f'<autoFilter ref="{area}"/>'
    yield (
        '<pageMargins left="0.6" right="0.6" top="0.9" bottom="0.8" header="0.4" footer="0.4"/>'
        '<pageSetup fitToHeight="0"/><headerFooter><oddHeader>&amp;L&amp;B&amp;14&amp;A</oddHeader>'
        "<oddFooter>&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>"
    )
    if breaks := sheet.page_breaks[:MOST_PAGE_BREAKS]:
        yield f'<rowBreaks count="{len(breaks)}" manualBreakCount="{len(breaks)}">'
        yield "".join(f'<brk id="{row}" max="16383" man="1"/>' for row in breaks) + "</rowBreaks>"
    # Or Excel would flag 007 and offer to turn it into 7.
    yield f'<ignoredErrors><ignoredError sqref="{area}" numberStoredAsText="1"/></ignoredErrors>'


def _rows(sheet: Sheet, cells: Cells) -> Iterator[str]:
    """No cell is skipped, so none needs its address. That halves the size and the time."""
    headers = [
        cells.text(header, NUMBER_HEADER if _holds_numbers(values) else TEXT_HEADER)
        for header, values in sheet.columns.items()
    ]
    yield f'<row r="1">{"".join(headers)}</row>'
    columns = (map(cells.__getitem__, values) for values in sheet.columns.values())
    rows = enumerate(map("".join, zip(*columns, strict=True)), 2)
    while piece := "".join([f'<row r="{number}">{row}</row>' for number, row in islice(rows, ROWS_A_PIECE)]):
        yield piece


def _holds_numbers(values: Sequence[Cell]) -> bool:
    return bool(values) and isinstance(values[0], int | float)


def _width(header: str, values: Sequence[Cell]) -> int:
    """In characters, with room for the filter's button. UTF-8's length allows for wide scripts."""
    if _holds_numbers(values):
        values = values[:: -1 - len(values) // NUMBERS_MEASURED]
    lengths = (len(str(value).encode(errors="replace")) for value in set(values))
    return min(WIDEST_COLUMN, 3 + max(len(header) + 2, max(lengths, default=0)))
