"""A mapping's file, checked for its form."""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from tsga.errors import InputError
from tsga.formats.cells.units import unit_named
from tsga.formats.containers.files import read_bytes
from tsga.formats.tables.headers import FIELDS
from tsga.shop.checks.names import unknown

SHIPPED = ("erpnext", "frepple", "odoo")
ROW = "(row)"  # in place of a header: each row's number

Rules = dict[str, Any]  # a whole mapping, or one table's part of it

# A form is a type, a list of one form, a tuple of choices, or keys and their forms. "*" is any key.
_CELL = (str, int, float, bool)
_ONE_OR_MANY = (str, [str])
_CELLS = {"*": (*_CELL, [_CELL])}
_JOIN = {"sheet": _ONE_OR_MANY, "on": {"*": _ONE_OR_MANY}, "once": bool, "otherwise": {"*": _CELL}}
_TABLE = {
    "sheet": _ONE_OR_MANY,
    "columns": {"*": _ONE_OR_MANY},
    "values": {"*": {"*": _CELL}},
    "units": {"*": str},
    "units_among_times": {"*": str},
    **dict.fromkeys(("skip", "only", "leave_out", "ignore_if"), _CELLS),
    "ignore": [str],
    "fill_down": [str],
    "require": [_ONE_OR_MANY],
    "join": (_JOIN, [_JOIN]),
    "nesting": {"key": str, "parent": str, "inherit": [str], "routes": _CELLS},
}
_FORM = {
    "ignore": [str],
    "recognised_by": {"*": [str]},
    "plan": dict.fromkeys(("start", "now", "unit", "objective"), object),
    **dict.fromkeys(FIELDS, _TABLE),
}
_NEEDED = ((_JOIN, ("sheet", "on")), (_TABLE["nesting"], ("key", "parent")))
_WORDS = {str: "text", bool: "true or false", list: "a list in [ ]", dict: "a table in { }"}


def load_mapping(source: Any, columns: Mapping[str, str] | None = None) -> Rules:
    """From a path, a shipped mapping's name, a dict or None. `columns` are `--column`'s, and win."""
    if source is None or isinstance(source, Mapping):
        name, rules = "the mapping", dict(source or {})
    elif str(source).lower() in SHIPPED and not Path(source).is_file():
        name, rules = str(source), dict(shipped(str(source).lower()))
    else:
        name, rules = str(source), _parsed(Path(source))
    if problems := list(_faults(rules, _FORM, "")) or list(_unknown_words(rules)):
        raise InputError(*(f"{name}: {problem}" for problem in problems))
    flags: Rules = {}
    for key, header in (columns or {}).items():
        kind, _, field = str(key).strip().lower().rpartition(".")
        if (kind := kind or "routings") not in FIELDS:
            raise InputError(f"--column {key}: {unknown('table', kind, FIELDS)}")
        FIELDS[kind].with_headers({field: header})
        flags.setdefault(kind, {"columns": {}})["columns"][field] = str(header)
    return laid_over(rules, flags)


def laid_over(rules: Rules, others: Rules) -> Rules:
    """Key by key, with the `others` winning."""
    both = (key for key in rules.keys() & others.keys() if isinstance(rules[key], dict))
    return rules | others | {key: laid_over(rules[key], others[key]) for key in both}


def fixed_headers(rules: Rules) -> dict[str, str]:
    """Of one table: by field, those that must be there."""
    return {
        field: its for field, its in rules.get("columns", {}).items() if isinstance(its, str) and its != ROW
    }


def reshapes(rules: Rules) -> bool:
    """Whether one table's rules do more than name its sheet and its headers."""
    return bool(rules.keys() - {"sheet", "columns"}) or fixed_headers(rules) != rules.get("columns", {})


@cache
def shipped(name: str) -> Rules:
    return tomllib.loads(files(__package__).joinpath("shipped", f"{name}.toml").read_text("utf-8"))


def many(value: Any) -> list[Any]:
    """Where a mapping may give one or a list."""
    return value if isinstance(value, list) else [value]


def mapping_in(data: bytes, name: str) -> Rules:
    """Its form is not checked yet."""
    try:
        return tomllib.loads(data.decode("utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError, RecursionError) as error:
        raise InputError(f"{name}: is not TOML in UTF-8: {error}") from None


def _parsed(path: Path) -> Rules:
    if not (path.suffix or path.exists()):
        raise InputError(f"--mapping {path}: no such file. The shipped mappings are {', '.join(SHIPPED)}.")
    return mapping_in(read_bytes(path), str(path))


def _faults(value: Any, form: Any, place: str) -> Iterator[str]:
    forms = form if isinstance(form, tuple) else (form,)
    types = [each if isinstance(each, type) else type(each) for each in forms]
    form = next((each for each, its in zip(forms, types, strict=True) if isinstance(value, its)), None)
    if form is None:
        yield f"{place} must be {' or '.join(dict.fromkeys(_WORDS.get(its, 'a number') for its in types))}"
    elif isinstance(form, list):
        for item in value:
            yield from _faults(item, form[0], f"each of {place}")
    elif isinstance(form, dict):
        for needed in (key for its, keys in _NEEDED if its is form for key in keys if not value.get(key)):
            yield f"{place} needs `{needed}`"
        for key, item in value.items():
            if key in form or ("*" in form and isinstance(key, str)):
                yield from _faults(item, form.get(key, form.get("*")), f"{place}.{key}".lstrip("."))
            else:
                yield f"{place}: {unknown('key', str(key), form)}".lstrip(": ")


def _unknown_words(rules: Rules) -> Iterator[str]:
    for kind in FIELDS.keys() & rules.keys():
        its, names = rules[kind], FIELDS[kind].names
        for field in its.get("columns", {}).keys() - names:
            yield f"{kind}.columns: {unknown('field', field, names)}"
        for unit in (*its.get("units", {}).values(), *its.get("units_among_times", {}).values()):
            if not unit_named(unit):
                yield f"{kind}.units: {unit!r} is not seconds, minutes, hours or days"
