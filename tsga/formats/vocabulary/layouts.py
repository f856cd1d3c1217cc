"""The words within a header, a title or a key that speak for or against a layout."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from tsga.formats.vocabulary import bare

_WORD = re.compile(r"[A-Z]?[a-z]+(?![^\W\d_A-Z])|[^\W\d_]+")
_UNSPACED = re.compile(r"[\u3040-\u9fff\uac00-\ud7af]")


def has_word(text: str, kind: str) -> bool:
    """Where a language has no spaces, a word may stand anywhere."""
    if _UNSPACED.search(text) and any(word in text for word in _known(kind) if not word.isascii()):
        return True
    return any(_is_known(word, kind) for word in _WORD.findall(text[:200]))


def is_made_of(text: str, *kinds: str) -> bool:
    words = _WORD.findall(text[:200])
    return bool(words) and all(any(_is_known(word, kind) for kind in kinds) for word in words)


def _is_known(word: str, kind: str) -> bool:
    return not _known(kind).isdisjoint((bare(word), bare(word).removesuffix("s")))


@cache
def _known(kind: str) -> frozenset[str]:
    lists = tomllib.loads(files(__package__).joinpath("layouts.toml").read_text("utf-8"))["layouts"]
    return frozenset(bare(word) for line in lists[kind] for word in line.split())
