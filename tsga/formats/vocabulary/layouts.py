"""The words within a header, a title or a key that speak for or against a layout."""

import re
from functools import cache

from tsga.formats.vocabulary import bare, sections_of
from tsga.formats.vocabulary.meanings import words_of

_UNSPACED = re.compile(r"[\u3040-\u9fff\uac00-\ud7af]")


def has_word(text: str, kind: str) -> bool:
    """Where a language has no spaces, a word may stand anywhere."""
    if _UNSPACED.search(text) and any(word in text for word in _known(kind) if not word.isascii()):
        return True
    return any(_is_known(word, kind) for word in words_of(text))


def is_made_of(text: str, *kinds: str) -> bool:
    words = words_of(text)
    return bool(words) and all(any(_is_known(word, kind) for kind in kinds) for word in words)


def _is_known(word: str, kind: str) -> bool:
    return not _known(kind).isdisjoint((bare(word), bare(word).removesuffix("s")))


@cache
def _known(kind: str) -> frozenset[str]:
    lists = sections_of("layouts.toml")["layouts"]
    return frozenset(bare(word) for line in lists[kind] for word in line.split())
