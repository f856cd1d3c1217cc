"""The columns that play no part."""

import re
from collections.abc import Collection
from typing import TYPE_CHECKING

from tsga.formats.cells.names import trimmed
from tsga.formats.findings import quoted
from tsga.formats.vocabulary import bare

if TYPE_CHECKING:
    from tsga.formats.tables.table import Table

_INDEX_HEADER = re.compile(r"|index|row|no|nr|unnamed\d+|indexlevel\d+|序号")
_WEIGHTY = {
    r"quantit|qty|amount|pieces|pcs|menge|(batch|lot)size|数量|批量": "durations are not multiplied by it",
    r"due|deadline|deliver|termin|交期|交货|截止": "it sets no due dates",
    r"setup|changeover|rust|准备|换模": "it adds no set-up time",
    r"release|earliest|priorit|优先": "it holds no job back, and puts none first",
}


def warn_of_unused(table: "Table", also_used: Collection[int]) -> None:
    for column, header in enumerate(table.header):
        if column in table.columns.values() or column in also_used:
            continue
        filled = not table.is_blank(column)
        known = any(column in found for found in table.candidates.values())
        if (not filled and (known or not header)) or is_index(table, column):
            continue
        if column >= table.header_width:
            for index, cell in enumerate(table.cells(column)):
                if trimmed(cell).isdigit():
                    cause = 'the row has more cells than the header. Put quotes around a number like "1,5".'
                    table.error(index, column, cause)
        name = quoted(header) if header else f"{table.grid.column_name(column)}, which has no header,"
        notes = [f": {note}" for words, note in _WEIGHTY.items() if re.search(words, bare(header))]
        table.findings.warn(
            table.grid.place if table.fields.kind else "",
            f"column {name} is not used{''.join(notes[:1]) if filled else ': it is blank'}",
        )


def is_index(table: "Table", column: int) -> bool:
    header = table.header[column]
    if not _INDEX_HEADER.fullmatch(bare(header)) or (
        not header and column > min(table.columns.values(), default=0)
    ):
        return False
    cells = [trimmed(cell) for cell in table.cells(column)]
    return all(map(str.isdigit, cells)) and len(set(cells)) == len(cells)
