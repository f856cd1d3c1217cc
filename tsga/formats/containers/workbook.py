"""Excel and OpenDocument workbooks."""

import datetime as dt
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache

from python_calamine import CalamineWorkbook, PasswordError, SheetMetadata, SheetTypeEnum, SheetVisibleEnum

from tsga.errors import InputError
from tsga.formats import limits
from tsga.formats.containers.grid import Grid, cell_text
from tsga.formats.containers.unseen_cells import Unseen, column_number, unseen_cells
from tsga.formats.findings import Findings

_FAR_CELL = re.compile(rb"""r=["'](?:[A-Z]{2,}\d|[A-Z](?:[2-9]\d{5}|\d{7}))""")
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]{1,7})(\d{1,12})["'][^<>/]*>""")
_SHEET_ROWS = 1_048_576
_DAY_ZERO = {1900: dt.datetime(1899, 12, 31), 1904: dt.datetime(1904, 1, 1)}  # by date system


def read_grids(data: bytes, findings: Findings) -> list[Grid]:
    """A grid for each sheet of cells."""
    with _opening(findings):
        _check_size(data, findings)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        unseen, elsewhere = unseen_cells(data)
        grids = [
            _grid(book, about, unseen.get(about.name, elsewhere), findings)
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]
    if not grids:
        raise findings.refusal("the workbook has no sheet of cells")
    return grids


@contextmanager
def _opening(findings: Findings) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise findings.refusal("the workbook has a password. Save a copy without it.") from None
    except BaseException as error:  # A panic in the library's Rust code is not an Exception.
        raise findings.refusal(f"is not a workbook, or is damaged ({error})") from error


def _check_size(data: bytes, findings: Findings) -> None:
    if not data.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
        limits.check(findings.source, unpacked, limits.UNPACKED_BYTES, "bytes when unpacked")
        for part in archive.infolist():
            # Reading a part also proves its stated size. The library allocates a sheet's whole
            # rectangle, so one stray cell in a far corner would exhaust the memory.
            content = archive.read(part)
            if _FAR_CELL.search(content):
                rows, letters = 0, b""
                for cell in _FILLED_CELL.finditer(content):
                    rows = max(rows, int(cell[2]))
                    if (len(cell[1]), cell[1]) > (len(letters), letters):
                        letters = cell[1]
                width = column_number(letters.decode())
                what = f"cells in a sheet that reaches column {letters.decode()} and row {rows}"
                limits.check(findings.source, rows * width, limits.CELLS, what)


def _grid(book: CalamineWorkbook, about: SheetMetadata, unseen: Unseen, findings: Findings) -> Grid:
    name, errors = about.name, unseen.errors
    sheet = book.get_sheet_by_name(name, load_merged_cells=unseen.merged is None)
    bottom, right = map(max, zip(sheet.end or (0, 0), *errors, strict=True))
    limits.check(findings.source, (bottom + 1) * (right + 1), limits.CELLS, f"cells in sheet {name!r}")
    text_of = lru_cache(maxsize=None, typed=True)(_text)
    rows = [list(map(text_of, row)) for row in sheet.to_python(skip_empty_area=False)]
    if errors:
        rows = [row + [""] * (right + 1 - len(row)) for row in rows + [[]] * (bottom + 1 - len(rows))]
    for (row_index, column), text in errors.items():
        rows[row_index][column] = text
    merged = sheet.merged_cell_ranges if unseen.merged is None else unseen.merged
    for (top, left), (last, _) in merged:
        if left <= right:
            for row in rows[top + 1 : last + 1]:
                row[left] = rows[top][left]
    hidden = about.visible != SheetVisibleEnum.Visible
    return Grid(rows, range(1, len(rows) + 1), sheet=name, hidden=hidden, hides_errors=unseen.hides_errors)


def _text(value: object) -> str:
    # A time cell of 24 hours or more comes back as one of the first days of the spreadsheet's calendar.
    if isinstance(value, dt.date) and value.year in _DAY_ZERO and value.month <= 2:
        moment = value if isinstance(value, dt.datetime) else dt.datetime.combine(value, dt.time())
        value = moment - _DAY_ZERO[value.year]
    return cell_text(value)


def write_rows(header: Sequence[str], rows: Iterable[Sequence[str]]) -> bytes:
    """Each row holds names, then one number."""
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet, text = book.add_worksheet("Routes"), book.add_format({"num_format": "@"})
        sheet.write_row(0, 0, header, book.add_format({"bold": True}))
        sheet.set_column(0, len(header) - 2, 16, text)
        sheet.freeze_panes(1, 0)
        for index, (*names, number) in enumerate(rows, 1):
            if index >= _SHEET_ROWS:
                raise InputError(f"a sheet holds at most {_SHEET_ROWS:,} rows")
            for column, name in enumerate(names):
                sheet.write_string(index, column, name, text)
            # A spreadsheet's number keeps only 15 digits.
            if len(number) <= 15:
                sheet.write_number(index, len(names), float(number))
            else:
                sheet.write_string(index, len(names), number)
    return file.getvalue()
