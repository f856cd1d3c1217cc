"""The words that tsga knows in headers and cells. They are data: the TOML files of this folder."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

from tsga.shop.timescale import SECONDS_IN

TIME_FIELDS = ("duration", "setup", "per_piece", "wait")
_NOT_HEADERS = ("before", "behind", *SECONDS_IN, "yes", "no", "unlimited", "each")


class Context(NamedTuple):
    """Beside certain other headers, and unless certain fields have columns, a word means something else."""

    word: str
    beside: frozenset[str]
    unless: frozenset[str]
    means: str


@lru_cache(maxsize=4096)
def bare(header: str) -> str:
    """Only the letters and digits, without accents or what stands in brackets."""
    text = re.sub(r"[(\[].*[)\]]", "", unicodedata.normalize("NFKD", header[:200]).lower().replace("ı", "i"))
    return unicodedata.normalize("NFC", re.sub(r"[\u0300-\u036f]|[^\w\u3099\u309a]|_", "", text))


@cache
def words_for(meaning: str) -> tuple[str, ...]:
    """In every language, and bare."""
    return tuple(word for section in _sections() for word in _words(section.get(meaning, "")))


@cache
def headers() -> dict[str, str]:
    """What each bare word means."""
    return {
        word: meaning
        for section in _sections()
        for word, meaning in _meanings(section)
        if meaning not in _NOT_HEADERS
    }


@cache
def last_resorts() -> dict[str, str]:
    """Words that head a field only where nothing else does, the likeliest first."""
    return dict(pair for section in _sections() for pair in _meanings(section.get("last_resort", {})))


@cache
def contexts() -> list[Context]:
    return [
        Context(
            bare(rule["word"]),
            frozenset(_words(rule["beside"])),
            frozenset(re.findall(r"\w+", rule.get("unless", ""))),
            rule["means"],
        )
        for section in _sections()
        for rule in section.get("context", ())
    ]


@cache
def words_in(section: str, key: str) -> frozenset[str]:
    """Of tables.toml, and bare but for their marks. `@shifts` stands for that table's words."""
    entries = sections_of("tables.toml")[section]
    if key not in entries and "like" in entries:
        return words_in(entries["like"], key)
    words: set[str] = set()
    for word in filter(None, map(str.strip, entries.get(key, "").split(","))):
        if word.startswith("@"):
            words |= words_in(word[1:], key)
        else:
            words.add(word if word.startswith("=") else bare(word) + "*" * word.endswith("*"))
    return frozenset(words)


def last_resorts_in(table: str) -> list[tuple[str, str]]:
    """Words and their fields, the likeliest first."""
    entries = sections_of("tables.toml")[table]
    if "like" in entries:
        return last_resorts_in(entries["like"])
    return list(_meanings(entries.get("last_resort", {})))


@cache
def sections_of(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__name__).joinpath(name).read_text("utf-8"))


def _sections() -> list[dict[str, Any]]:
    return [*sections_of("languages.toml").values(), *sections_of("systems.toml").values()]


def _meanings(section: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for meaning, text in section.items():
        if isinstance(text, str):
            yield from ((word, meaning) for word in _words(text))


def _words(text: str) -> list[str]:
    return [bare(word) for word in text.split(",") if word]
