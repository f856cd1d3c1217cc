"""A choice in a menu, written into the mapping."""

import re
from copy import deepcopy

from pydantic import Field

from tsga.board.editing.edits import Request, Text
from tsga.errors import InputError
from tsga.formats.mapping.loading import Rules, load_mapping, many
from tsga.formats.mapping.part import is_like
from tsga.formats.tables.headers import FIELDS

_DATE_IN_NAME = re.compile(r"\d[\d_. -]{4,}\d")


class Correction(Request):
    """Which table a source is or, with a `header`, which field that column is. None: it is not needed."""

    source: Text = Field(description="The title of a sheet or a file.")
    table: str | None = None
    header: Text | None = None
    field: str | None = None


def corrected(rules: Rules, correction: Correction | None) -> Rules:
    if correction is None:
        return rules
    if correction.header is None:
        return _with_table(load_mapping(rules), correction.source, correction.table)
    if correction.table not in FIELDS:
        raise InputError(f"A column belongs to one of the tables {', '.join(FIELDS)}.")
    return _with_column(
        load_mapping(rules), correction.source, correction.table, correction.header, correction.field
    )


def _with_table(rules: Rules, title: str, kind: str | None) -> Rules:
    """That source is this table, or is not needed."""
    kept = {
        key: its
        for key, its in deepcopy(rules).items()
        if key not in FIELDS or (key == kind) == is_like(title, many(its.get("sheet", [])))
    }
    kept["ignore"] = [pattern for pattern in rules.get("ignore", []) if not is_like(title, [pattern])]
    if kind is None:
        kept["ignore"].append(_on_any_day(title))
    else:
        kept.setdefault(kind, {"sheet": _on_any_day(title)})
    return kept


def _with_column(rules: Rules, title: str, kind: str, header: str, field: str | None) -> Rules:
    """That column is this field, or is not needed."""
    rules = deepcopy(rules)
    its = rules.setdefault(kind, {})
    if not any(is_like(title, many(join["sheet"])) for join in many(its.get("join", []))):
        its.setdefault("sheet", _on_any_day(title))
    columns = {name: old for name, old in its.get("columns", {}).items() if header not in many(old)}
    its["columns"] = columns | ({field: header} if field else {})
    its["ignore"] = [other for other in its.get("ignore", []) if other != header] + [header] * (not field)
    return rules


def _on_any_day(title: str) -> str:
    """Tomorrow's export may have another date in its name."""
    pattern = _DATE_IN_NAME.sub("*", title)
    return pattern if any(map(str.isalpha, pattern)) else title
