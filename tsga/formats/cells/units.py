"""Units of time, in a header or typed beside a number."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import cache, lru_cache

from tsga.formats.vocabulary import TIME_FIELDS, bare, headers, words_for
from tsga.shop.timescale import SECONDS_IN

_AMOUNT = re.compile(r"\s*([+-]?[\d.,'’ ]*\d\.?)\s*([^\W\d_]+)\.?,?")
_ISO_SPAN = re.compile(r"P(?=.*T|\d+D$)(\d+D)?T?((?:[\d.]+[HMS])*)")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_PER = re.compile(r"/|\bper\b|\bpro\b|\bje\b|\bpor\b", re.IGNORECASE)


@cache
def _units() -> dict[str, str]:
    return {word: unit for unit in SECONDS_IN for word in words_for(unit)}


def unit_named(word: str) -> str | None:
    """`hours` for `h`, `Std.` or `(hrs)`."""
    return _units().get(bare(word.strip(" ()[]（）")))


@lru_cache(maxsize=4096)
def unit_of_header(header: str) -> str | None:
    """As in `Setup (h)`, `Run (min/piece)`, `time_in_mins`, `durationSeconds` and `Hours`."""
    text = unicodedata.normalize("NFKC", header[:200])
    for inside in _BRACKETED.findall(text):
        if unit := unit_named(_PER.split(inside)[0].lower().removeprefix("in ")):
            return unit
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _BRACKETED.sub("", text))
    *others, last = re.findall(r"[^\W\d_]+", _PER.split(spaced)[0]) or [""]
    # `Oven H` is a machine, and the Japanese and Korean words for hours mean time too.
    follows_time = headers().get(bare("".join(others)).removesuffix("in")) in TIME_FIELDS
    return unit_named(last) if len(last) > 2 or (follows_time and last not in ("時間", "시간")) else None


def is_per_piece(header: str) -> bool:
    """As in `Run time (min/pc)`."""
    parts = (_PER.split(inside) for inside in _BRACKETED.findall(unicodedata.normalize("NFKC", header[:200])))
    return any(len(part) == 2 and bare(part[1]) in words_for("each") for part in parts)


def amounts(text: str) -> list[tuple[str, str]]:
    """The numbers and units of `1.5 h`, `1h 30min`, `1h30` or `PT1H30M`. None of them for other text."""
    if len(text) > 100:
        return []
    if iso := _ISO_SPAN.fullmatch(text):
        text = (iso[1] or "") + iso[2]
    found, position = [], 0
    while (amount := _AMOUNT.match(text, position)) and (unit := unit_named(amount[2])):
        found.append((amount[1].strip(), unit))
        position = amount.end()
    rest = text[position:].strip()
    if found and found[-1][1] == "hours" and re.fullmatch(r"[0-5]\d", rest):
        return [*found, (rest, "minutes")]
    return [] if rest else found


def common_unit(units: Iterable[str]) -> str | None:
    """Mixed units come out in minutes."""
    distinct = set(units)
    return "minutes" if len(distinct) > 1 else next(iter(distinct), None)


def factor(unit: str, target: str) -> Fraction:
    return Fraction(SECONDS_IN[unit], SECONDS_IN[target])
