"""When two spellings are one name."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

_INVISIBLE = "\x00\u200b\u200e\u200f\u2060\ufeff"
_EDGES = _INVISIBLE + " \t\r\n\x0b\x0c\x85\xa0\u2002\u2003\u2007\u2009\u202f\u3000"
_WITHOUT_INVISIBLE = dict.fromkeys(map(ord, _INVISIBLE))
_CONTROL_CODE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")
_SPREADSHEET_ERROR = re.compile(
    r"#(?:N/A|N/D|NV|Н/Д|NAME\?|GETTING_DATA|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|ERROR|BEZUG|WERT)!)|Err:\d{3}"
)
_NUMBERED = re.compile(r"(.*?)(?:\d+|(?<=[^a-z])[a-z])")
UNSAVED_FORMULA = "#UNSAVED!"  # stands in a grid for a formula that has no value
DASHES = frozenset({"", "-", "--", "–", "—", "——", "－", "/"})


def trimmed(cell: str) -> str:
    return cell.strip(_EDGES)


@lru_cache(maxsize=65536)
def folded(name: str) -> str:
    """Equal for spellings that differ only in case, spacing or the width of their characters."""
    if name.isascii() and name.isalnum():
        return name.lower()
    return " ".join(unicodedata.normalize("NFKC", name).translate(_WITHOUT_INVISIBLE).lower().split())


def error_in(cell: str) -> str | None:
    if cell == UNSAVED_FORMULA:
        return "stands for a formula with no saved value. Recalculate the workbook, and save it."
    return "is a spreadsheet's error" if _SPREADSHEET_ERROR.fullmatch(cell) else None


def fault_in(name: str) -> str | None:
    if name.isalnum():
        return None
    return error_in(name) or ("holds a control character" if _CONTROL_CODE.search(name) else None)


def are_alike(names: Sequence[str], wholly: bool = True) -> bool:
    """Whether all, or else some, differ only by a last number or letter, as `Lathe 1` and `Lathe 2` do."""
    stems = [found[1] for name in names if (found := _NUMBERED.fullmatch(folded(name)[-200:]))]
    return len(set(stems)) == 1 and len(stems) == len(names) if wholly else len(set(stems)) < len(stems)


def unmarked(name: str) -> str:
    """Without a stray full stop or comma at its end."""
    return name.rstrip(".,;:") or name


class Spellings:
    """Gives each name its first spelling. It loses a stray mark if it is `among` these without."""

    def __init__(self, among: Iterable[str] = ()) -> None:
        self._first: dict[str, str] = {}
        self._among = set(map(folded, set(among)))

    def first(self, name: str) -> str:
        name = unmarked(name) if folded(unmarked(name)) in self._among else name
        return self._first.setdefault(folded(name), name)
