"""What one header or title means, whatever stands around its word."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from tsga.formats import vocabulary
from tsga.formats.vocabulary import TIME_FIELDS, bare, words_for, words_in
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
    return _per_piece(header)


def _per_piece(header: str) -> str | None:
    """`Run Hrs/Pc` and `Cycle time per part`."""
    time, *each = re.split(r"/|(?<![a-z])per(?![a-z])", re.sub(r"[(\[].*[)\]]", "", header[:200].lower()))
    is_by_piece = len(each) == 1 and bare(each[0]) in words_for("each")
    return "per_piece" if is_by_piece and field_of(unqualified(time)) == "duration" else None


def words_of(text: str) -> list[str]:
    return re.findall(r"[A-Z]?[a-z]+(?![^\W\d_A-Z])|[^\W\d_]+", text[:200])


def unqualified(text: str) -> str:
    """`Prod. Order` is an order, and `assigned_machine` a machine."""
    words = words_of(re.sub(r"[(\[].*[)\]]", "", text[:200]))
    return " ".join(word for word in words if bare(word) not in words_in("headers", "qualifiers"))


def is_harmless(header: str) -> bool:
    """Whether what it heads has no bearing on a plan."""
    words, harmless = set(map(bare, words_of(header))), words_in("headers", "harmless")
    if bare(header) in words_in("headers", "bookkeeping") or words & words_in("headers", "money"):
        return True
    others = words - harmless - words_in("headers", "fillers") - set(words_for("behind"))
    are_names = all(field_of(word) in ("job", "product", "operation", "machine") for word in others)
    return field_of(header) == "description" or (are_names and not words.isdisjoint(harmless))


def meanings_within(title: str) -> set[str | None]:
    """Of the whole, and of each word. Where a language has no spaces, any two characters may be a word."""
    words = words_of(title)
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
        return bare(rest) if bare(rest) not in ("name", "workorder") else "operation"
    return bare(header)


def without_unit(word: str) -> Iterator[str]:
    for unit in _endings(word, *SECONDS_IN):
        yield word.removesuffix(unit)
        yield word.removesuffix(f"in{unit}")


def stems_of(word: str) -> Iterator[str]:
    """Without what stands around a name: `Machine ID`, `Código da máquina`, `workcenter_id/name`."""
    for ending in _endings(word, "behind"):
        yield word.removesuffix(ending)
        yield word.removesuffix(f"id{ending}")
    if word.startswith(starts := words_for("before")):
        yield from map(word.removeprefix, filter(word.startswith, starts))


def _endings(word: str, *meanings: str) -> Iterator[str]:
    """Cells of data are tried as headers too, and few have any, which one test of them all shows."""
    for endings in filter(word.endswith, map(words_for, meanings)):
        yield from filter(word.endswith, endings)


@lru_cache(maxsize=4096)
def last_resort(header: str) -> tuple[int, str] | None:
    """The word's rank and its field."""
    if not re.search(r"\d", header) and (name := field_of(unqualified(header))) in (*_NAMED, "duration"):
        return -1, str(name)
    words = {_word(header), *stems_of(_word(header))}
    ranked = enumerate(vocabulary.last_resorts().items())
    return next(((rank, name) for rank, (word, name) in ranked if word in words), None)
