"""The board's tables as a workbook."""

import re
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal

from tsga.board.data.tables import Tables
from tsga.formats.plant_writing.sheet import Cell, Sheet
from tsga.formats.plant_writing.workbook import workbook_bytes
from tsga.formats.schema import TABLES, Kind

_NUMBER = re.compile(r"-?\d+(\.\d+)?", re.ASCII)
_MOMENT = re.compile(r"2\d{3}-\d\d-\d\d( \d\d:\d\d)?", re.ASCII)


def plant_workbook(tables: Tables) -> bytes:
    sheets = {}
    for kind in (kind for kind in TABLES if kind in tables):
        columns, rows = tables[kind]
        kinds = [TABLES[kind].columns[name].kind for name in columns]
        sheets[kind] = Sheet(columns, [list(map(_typed, row, kinds)) for row in rows])
    return workbook_bytes(sheets)


def _typed(text: str, kind: Kind) -> Cell:
    """Midnight stays text, since a spreadsheet cannot tell it from the whole day."""
    is_moment = kind in (Kind.BEGINNING, Kind.END)
    if (is_moment or kind in (Kind.AMOUNT, Kind.SPAN)) and _NUMBER.fullmatch(text):
        return Decimal(text)
    if is_moment and (written := _MOMENT.fullmatch(text)):
        with suppress(ValueError):
            if not written[1]:
                return date.fromisoformat(text)
            if (moment := datetime.fromisoformat(text)).time() != time():
                return moment
    return text or None
