"""JSON text to values, and JSON tables to grids."""

import json
import re
from collections.abc import Collection
from functools import cache
from itertools import chain
from typing import Any

from tsga.formats import limits
from tsga.formats.containers.grid import Grid, Number, cell_text
from tsga.formats.findings import Findings, quoted
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.layouts import has_word, is_made_of


def looks_like_json(text: str) -> bool:
    return bool(re.match(r'\s*(?:\{\s*["}]|\[\s*[\[\]{])', text))


def parse(text: str, findings: Findings) -> Any:
    """Numbers stay as their exact text. Several values in a row, as in JSON Lines, make a list."""

    def checked(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(entries := dict(pairs)) < len(pairs):
            keys = [key for key, _ in pairs]
            twice = next(key for key, kept in zip(keys, [*entries, None], strict=False) if key != kept)
            raise findings.refusal(f"an object has the key {quoted(twice)} twice")
        return entries

    decoder = json.JSONDecoder(
        parse_float=cache(Number), parse_int=cache(str), parse_constant=str, object_pairs_hook=checked
    )
    values: list[Any] = []
    position = 0
    try:
        while True:
            while text[position : position + 1].isspace():
                position += 1
            if values and position == len(text):
                return values[0] if len(values) == 1 else values
            value, position = decoder.raw_decode(text, position)
            values.append(value)
    except json.JSONDecodeError as error:
        raise findings.refusal(
            f"is not valid JSON: {error.msg}", f"line {error.lineno}, column {error.colno}"
        ) from None
    except RecursionError:
        raise findings.refusal("is nested too deeply to be a shop") from None


def table_grid(value: Any, findings: Findings) -> Grid | None:
    """The grid of a list of rows or of an object of columns, as pandas writes them. None for other JSON."""
    if isinstance(value, dict):
        if isinstance(value.get("columns"), list) and isinstance(value.get("data"), list):
            value = [value["columns"], *value["data"]]
        elif len(tables := [key for key in value if _all(value[key], dict)]) == 1:
            report_others(value, tables, findings)
            value = value[tables[0]]
        elif _all(list(value.values()), list) and len(set(map(len, value.values()))) == 1:
            value = [list(value), *map(list, zip(*value.values(), strict=True))]
        elif _all(list(value.values()), dict) and all(map(str.isdigit, value)):
            value = list(value.values())
        elif _all(list(value.values()), dict):
            index = dict.fromkeys(key for column in value.values() for key in column)
            value = [list(value), *([column.get(key) for column in value.values()] for key in index)]
        else:
            value = [value]
    if _all(value, dict):
        header = list(dict.fromkeys(chain.from_iterable(value)))
        limits.check(findings.source, len(header) * len(value), limits.CELLS, "cells")
        value = [header, *(list(map(record.get, header)) for record in value)]
    if not _all(value, list):
        return None
    limits.check(findings.source, len(value) - 1, limits.ROWS, "rows")
    if not set(map(type, chain.from_iterable(value))) <= {str, Number}:
        value = [list(map(cell_text, row)) for row in value]
    return Grid(value, range(len(value)), "record")


def _all(values: Any, kind: type) -> bool:
    return isinstance(values, list) and bool(values) and set(map(type, values)) == {kind}


def report_others(value: dict[str, Any], used: Collection[str], findings: Findings) -> None:
    for key, item in value.items():
        if key not in used and key not in ("name", "version", "schema"):
            report_unused(key, item, findings)


def report_unused(key: str, item: Any, findings: Findings, place: str = "", advice: str = "") -> None:
    report = findings.warn if _is_harmless(key, item) else findings.leave_out
    report(place, f"key {quoted(key)} is not used{advice}")


def _is_harmless(key: str, item: Any) -> bool:
    """A note or a known optimum, or a count or a list of names that the shop itself shows."""
    if item in (None, "", [], {}):
        return True
    entries = item if isinstance(item, list) else [item]
    plain = (
        all(isinstance(its, str) and bare(word) in ("name", "id") for word, its in entry.items())
        if isinstance(entry, dict)
        else isinstance(entry, str)
        for entry in entries
    )
    return is_made_of(key, "remarks", "counts") and (has_word(key, "remarks") or all(plain))
