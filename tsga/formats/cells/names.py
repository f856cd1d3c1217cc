"""When two spellings are one name."""

import re
import unicodedata
from functools import lru_cache

_INVISIBLE = "\x00\u200b\u200e\u200f\u2060\ufeff"
_EDGES = _INVISIBLE + " \t\r\n\x0b\x0c\x85\xa0\u2002\u2003\u2007\u2009\u202f\u3000"
_WITHOUT_INVISIBLE = dict.fromkeys(map(ord, _INVISIBLE))
_CONTROL_CODE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")
_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"}


def trimmed(cell: str) -> str:
    return cell.strip(_EDGES)


@lru_cache(maxsize=65536)
def folded(name: str) -> str:
    """Equal for spellings that differ only in case, spacing or the width of their characters."""
    return " ".join(unicodedata.normalize("NFKC", name).translate(_WITHOUT_INVISIBLE).lower().split())


def fault_in(name: str) -> str | None:
    if name in _SPREADSHEET_ERRORS:
        return "is a spreadsheet's error, not a name"
    return "holds a control character" if _CONTROL_CODE.search(name) else None


class Spellings:
    """Gives each name its first spelling."""

    def __init__(self) -> None:
        self._first: dict[str, str] = {}

    def first(self, name: str) -> str:
        return self._first.setdefault(folded(name), name)
