"""The order of a route's rows, and which of them are one step's alternative machines."""

import re
from decimal import Decimal
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from tsga.formats.cells.names import folded

_NUMBERED = re.compile(r"(\D*?)[\s.:#_-]*(\d{1,30}(?:[.,]\d{1,30})*(?:e\+\d\d?)?)(.*)", re.ASCII | re.DOTALL)
_COMPOUND = re.compile(r"(\D*\d.*[^\d.,+])(\d{1,30})", re.ASCII)
_STEP_WORDS = {"", "o", "op", "oper", "operation", "step", "s", "seq", "no", "task", "t", "stage", "ag"}
_STEP_WORDS |= {"工序", "工步", "步骤", "第"}
_STEP_ENDINGS = {"", ".", "st", "nd", "rd", "th", "道", "步", "序", "道工序", "工序"}
_DESCRIPTION = re.compile(r"[\s.:)_-]+\D.*|[^\x00-\x7f].*|[a-z]", re.DOTALL)


class StepOrder(NamedTuple):
    steps: tuple[tuple[int, ...], ...]  # for each step, the positions of its rows
    doubt: str | None = None


@lru_cache(maxsize=65536)
def _parts(name: str) -> tuple[str, str, str] | None:
    """The words before the number, the number, and the rest."""
    found = _NUMBERED.fullmatch(folded(name)[:200])
    if not found:
        return None
    before, number, after = found.groups()
    return "" if before in _STEP_WORDS else before, number, "" if after in _STEP_ENDINGS else after


def is_step_number(name: str) -> bool:
    parts = _parts(name)
    return parts is not None and not parts[0] and not parts[2]


@lru_cache(maxsize=1024)
def step_order(names: tuple[str, ...]) -> StepOrder:
    """Numbered steps go by number, and named ones by row."""
    by_row = tuple(tuple(rows) for _, rows in groupby(range(len(names)), lambda row: folded(names[row])))
    parts = _after_shared_stem(names) or [part for name in names if (part := _parts(name))]
    before, after = {part[0] for part in parts}, {part[2] for part in parts}
    described = before == {""} and all(not rest or _DESCRIPTION.fullmatch(rest) for rest in after)
    if len(parts) < len(names) or not (described or (len(before) == 1 and after == {""})):
        numbers = _values([part[1] for part in parts if not part[0] and not part[2]])
        doubt = "mixes numbered and named operations, so they run in the order of their rows"
        return StepOrder(by_row, doubt if numbers != sorted(numbers) else None)
    # 10a and 10b are two steps, while '10 Saw' and '10 Laser' share a number.
    letters = [rest if len(rest) == 1 and rest.isascii() else "" for _, _, rest in parts]
    keys = list(zip(_values([part[1] for part in parts]), letters, strict=True))
    ordered = sorted(range(len(names)), key=keys.__getitem__)
    by_number = tuple(tuple(rows) for _, rows in groupby(ordered, keys.__getitem__))
    if by_number == by_row or before == after == {""}:
        return StepOrder(by_number)
    return StepOrder(by_number, "has its operations ordered and grouped by the numbers in their names")


def _after_shared_stem(names: tuple[str, ...]) -> list[tuple[str, str, str]]:
    """In J1-10 and J1-20, or O2_1 and O2_2, the last number is the step's."""
    parts: list[tuple[str, str, str]] = []
    for name in names:
        found = _COMPOUND.fullmatch(folded(name))
        if not found or (parts and found[1] != parts[0][0]):
            return []
        parts.append((found[1], found[2], ""))
    return parts


def _values(numbers: list[str]) -> list[tuple[int | Decimal, ...]]:
    if all(map(str.isdigit, numbers)):
        return [(int(number),) for number in numbers]
    if all(re.fullmatch(r"\d{1,3}(?:[.,]\d{3})*", number) for number in numbers):  # 990, then 1,000
        return [(int(re.sub("[.,]", "", number)),) for number in numbers]
    pieces = [re.split("[.,]", number.partition("e")[0]) for number in numbers]
    fractions = [piece[1] for piece in pieces if len(piece) > 1 and int(piece[1])]
    # Decimals never come as both 1.9 and 1.10: those number an outline, as 1.2.3 does.
    outline = len(set(map(len, fractions))) > 1 and any(fraction.endswith("0") for fraction in fractions)
    if outline or any(len(piece) > 2 for piece in pieces):
        return [tuple(map(int, piece)) for piece in pieces]
    return [(Decimal(number.replace(",", ".")),) for number in numbers]
