"""CSV and its kin."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice

from tsga.formats import limits
from tsga.formats.cells.formulas import as_text
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.tables.headers import HEADER_ROWS, Fields

_SEPARATORS = ",;\t|，"
_SAMPLE_CHARACTERS = 30_000
_SEP_LINE = re.compile(r'"?sep=([^"\r\n])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_CODE_FENCE = re.compile(r"^```\w*(?=\r|$)", re.MULTILINE)  # around text that was copied from a page
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]|^ ')


def read_grid(text: str, fields: Fields, findings: Findings) -> Grid:
    line_count = max(text.count("\n"), text.count("\r")) - 1
    limits.check(findings.source, line_count, limits.ROWS, "rows")
    if "```" in text:
        text = _CODE_FENCE.sub("", text)
    if declared := _SEP_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text, fields)
    limits.check(findings.source, text.count(separator), limits.CELLS, "cells")
    findings.facts |= {"format": "tsv" if separator == "\t" else "csv", "separator": separator}
    # Spaces after a closing quote mean nothing, and the strict parser would stop at them.
    if '" ' in text and separator != " ":
        text = re.sub(
            rf'("[^"]*+(?:""[^"]*+)*+") *(?=[{re.escape(separator)}\r\n]|\Z)|("[^"]*")', r"\1\2", text
        )
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True
    )
    rows, numbers = [], [1]
    # Equal cells share one string, which makes every later pass over a column quicker.
    seen: dict[str, str] = {}
    shared = seen.setdefault
    try:
        for row in reader:
            rows.append(list(map(shared, row, row)))
            numbers.append(reader.line_num + 1)
    except csv.Error as error:
        cause = f'a cell that opens with a quote (") does not end with one, or is too long ({error})'
        raise findings.refusal(cause, f"line {numbers[-1]}") from None
    return Grid(rows, numbers[:-1], "line", separator)


def has_header(text: str, fields: Fields) -> bool:
    """A header that lacks a column counts too, so that the error can name that column."""
    rows = _sample(text, _separator(text, fields))
    return fields.heads(rows) or _is_regular(rows, fields)


def sample_grid(text: str, fields: Fields) -> Grid:
    separator = _separator(text, fields)
    rows = _sample(text, separator)
    return Grid(rows, range(len(rows)), "line", separator)


def _separator(text: str, fields: Fields) -> str:
    """The one that brings out the most headers, and failing that the most cells."""

    @cache
    def merit(separator: str) -> tuple[int, int]:
        rows = _sample(text, separator)
        return fields.best_row(rows)[1], sum(len(row) > 1 for row in rows)

    # All that are not in the text leave the lines whole, so the first of them stands for the rest.
    absent = [separator for separator in _SEPARATORS if separator not in text[:_SAMPLE_CHARACTERS]]
    best = max((separator for separator in _SEPARATORS if separator not in absent[1:]), key=merit)
    # Prose holds spaces too, so they separate only where nothing else does.
    return " " if merit(best)[0] < 2 and _is_regular(_sample(text, " "), fields) else best


def _is_regular(rows: list[list[str]], fields: Fields) -> bool:
    """Most words of the header are known, and most rows are as wide as it is."""
    top, _ = fields.best_row(rows)
    header, *widths = [sum(map(bool, row)) for row in rows[top:] if any(row)] or [0]
    return 2 < header < 2 * len(fields.candidates(rows[top])) and 2 * widths.count(header) > len(widths)


def _sample(text: str, separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(
            io.StringIO(text[:_SAMPLE_CHARACTERS], newline=""), delimiter=separator, skipinitialspace=True
        )
        rows.extend(islice(reader, HEADER_ROWS))
    return rows


def write_rows(
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    names: int,
    separator: str = ",",
    last_names: int = 0,
) -> bytes:
    """Each row holds names, numbers, and names again. The csv module would not quote other separators."""

    @cache
    def cell(name: str) -> str:
        text = as_text(name)
        return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text

    end = len(header) - last_names
    lines = (
        separator.join([*map(cell, row[:names]), *row[names:end], *map(cell, row[end:])]) for row in rows
    )
    return "\n".join([separator.join(header), *lines, ""]).encode()
