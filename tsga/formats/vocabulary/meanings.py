"""What one header or title means, whatever stands around its word."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from tsga.formats import vocabulary
from tsga.formats.vocabulary import TIME_FIELDS, bare, words_for
from tsga.shop.timescale import SECONDS_IN

_TIMED = {*TIME_FIELDS, "start", "end", "release", "due"}
_NAMED = {
    "job",
    "product",
    "route",
    "alternative",
    "sequence",
    "operation",
    "machine",
    "family",
    "aside",
    "component",
    "spare_machine",
}


@lru_cache(maxsize=4096)
def field_of(header: str) -> str | None:
    known = vocabulary.headers()
    word = _word(header)
    if word in known:
        # `Duration (unit)` holds the durations' unit.
        is_unit = known[word] in TIME_FIELDS and known.get(bare(header.rpartition("(")[2])) == "unit"
        return "unit" if is_unit else known[word]
    for stems, fields in (
        (without_unit(word), _TIMED),
        (stems_of(word), {*_NAMED, "duration", "start", "end"}),
    ):
        if found := next((known[stem] for stem in stems if known.get(stem) in fields), None):
            return found
    return None


def meanings_within(title: str) -> set[str | None]:
    """Of the whole, and of each word. Where a language has no spaces, any two characters may be a word."""
    words = re.findall(r"[A-Z]?[a-z]+(?![^\W\d_A-Z])|[^\W\d_]+", title[:200])
    if re.search(r"[\u3040-\u9fff\uac00-\ud7af]", title):
        words += map("".join, pairwise(title[:200]))
    words += [f"{first} {second}" for first, second in pairwise(words)]
    return {field_of(word) or field_of(word.removesuffix("es")) for word in (title, *words)}


def matrix_kind(title: str) -> str | None:
    """`Processing Time` and `durations_matrix` hold durations, and `Machine order` machines."""
    meanings = meanings_within(title)
    if "duration" in meanings:
        return "duration"
    return "machine" if meanings & {"machine", "route", "sequence"} else None


def _word(header: str) -> str:
    """Odoo writes the path to a field: `Operations/Work Center`, or `workcenter_id/name`."""
    first, slash, rest = header.partition("/")
    if slash and bare(first) in ("operations", "operationids", "workorders", "workorderids"):
        return bare(rest) if bare(rest) != "name" else "operation"
    return bare(header)


def without_unit(word: str) -> Iterator[str]:
    for unit in (name for its in SECONDS_IN for name in words_for(its) if word.endswith(name)):
        yield word.removesuffix(unit)
        yield word.removesuffix(f"in{unit}")


def stems_of(word: str) -> Iterator[str]:
    """Without what stands around a name: `Machine ID`, `Código da máquina`, `workcenter_id/name`."""
    for ending in filter(word.endswith, words_for("behind")):
        yield word.removesuffix(ending)
        yield word.removesuffix(f"id{ending}")
    yield from (word.removeprefix(start) for start in words_for("before") if word.startswith(start))


@lru_cache(maxsize=4096)
def last_resort(header: str) -> tuple[int, str] | None:
    """The word's rank and its field."""
    words = {_word(header), *stems_of(_word(header))}
    ranked = enumerate(vocabulary.last_resorts().items())
    return next(((rank, name) for rank, (word, name) in ranked if word in words), None)
