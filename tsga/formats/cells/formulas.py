"""Names in CSV files, written so that no spreadsheet runs them as formulas."""

import re

# A spreadsheet set to another separator starts a new cell at a semicolon, tab or line end inside a name.
_CELL_START = r"(?:^|(?<=[;\t\r\n]))"
# A name's own apostrophes count as part of the lead-in, so that the escape can always be undone.
_FORMULA = r"""(?=['"\s]*+[=+\-@＝＋－＠])"""
_UNSAFE = re.compile(rf"{_CELL_START}{_FORMULA}|^(?='*[\t\r\n])")
_ESCAPE = re.compile(rf"{_CELL_START}'{_FORMULA}|^'(?='*[\t\r\n])")


def as_text(name: str) -> str:
    """The name, with an apostrophe wherever a formula would start."""
    return _UNSAFE.sub("'", name)


def from_text(cell: str) -> str:
    """Undo `as_text`."""
    return _ESCAPE.sub("", cell) if "'" in cell else cell
