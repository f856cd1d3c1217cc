"""Cell values as SpreadsheetML."""

import re
from html import escape

from tsga.report.sheet import Cell

# Places in the cellXfs of assets/workbook_styles.xml.
TEXT, NUMBER, TEXT_HEADER, NUMBER_HEADER = 1, 2, 3, 4

LONGEST_TEXT = 32_767  # UTF-16 code units; Excel refuses a file with more in a cell
# What XML cannot hold is written _xHHHH_, and so is the underscore of a text that looks like that.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class Cells(dict[Cell, str]):
    """From a value to its cell's XML. Each is worked out once."""

    def __init__(self) -> None:
        super().__init__({None: f'<c s="{NUMBER}"/>'})
        self._texts: dict[str, int] = {}

    def __missing__(self, value: Cell) -> str:
        xml = self.text(value, TEXT) if isinstance(value, str) else f'<c s="{NUMBER}"><v>{value}</v></c>'
        self[value] = xml
        return xml

    def text(self, text: str, style: int) -> str:
        return f'<c s="{style}" t="s"><v>{self._texts.setdefault(text, len(self._texts))}</v></c>'

    def shared_strings(self) -> str:
        return "".join(f'<si><t xml:space="preserve">{_escaped(text)}</t></si>' for text in self._texts)


def _escaped(text: str) -> str:
    units = text.encode("utf-16-le", "replace")
    text = units[: 2 * LONGEST_TEXT].decode("utf-16-le", "ignore")
    if len(units) > 2 * LONGEST_TEXT:
        text = text[:-1] + "…"
    return escape(_UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text), quote=False)
