"""Several steps in one cell."""

import re
import unicodedata
from functools import lru_cache

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import trimmed

Options = list[tuple[str, str]]  # machines and their times

_ARROW = r"\s{0,9}(?:[-=–]{0,3}>|[→⇒➔⟶])\s*"
_TIME = r"\d[\d.:]*(?:\s?[^\W\d_]{1,7}\b(?<!or)(?!\s*[:=]))?"
_ANY_TIME = r"\s*(?P<time>\d[^()\[\]]{0,30})"
_NAME = r"(?P<machine>[^\s()\[\]:=,;|/>→⇒➔⟶–-][^()\[\]:=,;|>→⇒➔⟶]{0,100}?)"
_STEPS = [
    re.compile(rf"[(\[]\s*['\"]?{_NAME}['\"]?\s*[,;:]{_ANY_TIME}[)\]]"),  # (Saw, 4)
    re.compile(rf"(?!or\s){_NAME}\s*[(\[]{_ANY_TIME}[)\]]"),  # Saw[4]
    re.compile(rf"(?!or\s)['\"]?{_NAME}['\"]?\s*[:=]\s*(?P<time>{_TIME})"),  # Saw:4
]
_THEN = re.compile(rf"{_ARROW}|\s*[,;、–-]?\s*")
_EITHER = re.compile(r"\s*(?:[|/]|or\s|或)\s*")


@lru_cache(maxsize=4096)
def timed_steps(cell: str) -> list[Options]:
    """Of `Saw[4] -> Drill[3]`, `Saw:4; Drill:3` or `[(0, 4), (1, 3)]`, and none of anything else.

    A bar or a slash stands between a step's alternatives, unless nothing else stands between steps.
    """
    text = unicodedata.normalize("NFKC", trimmed(cell))
    if re.fullmatch(r"\[\s*[(\[].*\]|\{.*\}", text, re.DOTALL):
        text = text[1:-1].strip()
    for pattern in _STEPS:
        if steps := _steps(text, pattern):
            parted_by_signs = len(steps) == 1 and not re.search(r"\sor\s|或", text)
            return [[option] for option in steps[0]] if parted_by_signs else steps
    return []


def _steps(text: str, pattern: re.Pattern[str]) -> list[Options]:
    steps: list[Options] = []
    position, alternative = 0, False
    while position < len(text):
        if not (found := pattern.match(text, position)) or not is_time(found["time"]):
            return []
        if not alternative:
            steps.append([])
        steps[-1].append((trimmed(found["machine"]), trimmed(found["time"])))
        either = _EITHER.match(text, found.end())
        gap = either or _THEN.match(text, found.end())
        position, alternative = gap.end() if gap else found.end(), bool(either)
    return steps


def machine_sequence(cell: str) -> list[str]:
    """Of `Saw -> Drill`, `M1-M2` or `[1, 2]`: parted by the likeliest sign that it holds."""
    text = _opened(cell)
    signs = (_ARROW, "[;、]", ",", r"\s[–-]\s", r"\|", r"(?<=\d)[–-]|[–-](?=\D)", r"(?<=\d)\s+")
    sign = next((sign for sign in signs if re.search(sign, text)), "\n")
    return [part.strip(" '\"") for part in re.split(sign, text)] if text else []


def time_sequence(cell: str, count: int) -> list[str]:
    """The times that go with `count` machines."""
    text = _opened(cell)
    if count == 1 and is_time(text):
        return [cell if text == cell else text]
    sign = next(
        (sign for sign in (_ARROW, "[;、]", r"\|", "[–-]", "/", ",") if re.search(sign, text)), r"\s+(?=\d)"
    )
    return [part.strip() for part in re.split(sign, text)] if text else []


def _opened(cell: str) -> str:
    text = unicodedata.normalize("NFKC", trimmed(cell))
    return text[1:-1].strip() if re.fullmatch(r"[(\[{][^()\[\]]*[)\]}]", text) else text
