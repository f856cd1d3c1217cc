"""The words that tsga knows in headers and cells. They are data: the TOML files of this folder."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

TIME_FIELDS = ("duration", "setup", "per_piece", "wait")
_NOT_HEADERS = ("before", "behind", "seconds", "minutes", "hours", "days", "yes", "no", "unlimited")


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
def _sections() -> list[dict[str, Any]]:
    texts = (files(__name__).joinpath(name).read_text("utf-8") for name in ("languages.toml", "systems.toml"))
    return [section for text in texts for section in tomllib.loads(text).values()]


def _meanings(section: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for meaning, text in section.items():
        if isinstance(text, str):
            yield from ((word, meaning) for word in _words(text))


def _words(text: str) -> list[str]:
    return [bare(word) for word in text.split(",") if word]
