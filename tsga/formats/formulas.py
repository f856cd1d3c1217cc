"""Names in CSV files, written so that no spreadsheet runs them as formulas."""

import re

# Apostrophes count as part of the prefix, so that the escape can always be undone.
_FORMULA = re.compile(r"'*(?:\s*[=+\-@＝＋－＠]|[\t\r\n])")


def as_text(name: str) -> str:
    """The name, behind an apostrophe if it would start a formula."""
    return f"'{name}" if _FORMULA.match(name) else name


def from_text(cell: str) -> str:
    """Undo `as_text`."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
