"""Dataclass fields that know their range, and the checked way to set them."""

import dataclasses
import difflib
from collections.abc import Mapping
from dataclasses import field
from numbers import Integral, Real
from typing import Any

from tsga.errors import InputError


def whole(default: int | None, least: int, most: int = 10**9) -> Any:
    def accepts(value: object) -> bool:
        return isinstance(value, Integral) and least <= int(value) <= most

    return _setting(default, accepts, int, f"a whole number from {least} to {most}")


def number(default: float | None, least: float, most: float, *, open_below: bool = False) -> Any:
    def accepts(value: object) -> bool:
        return (
            isinstance(value, Real) and least <= float(value) <= most and not (open_below and value == least)
        )

    span = f"above {least:g} and at most {most:g}" if open_below else f"from {least:g} to {most:g}"
    return _setting(default, accepts, float, f"a number {span}")


def one_of(*names: str) -> Any:
    return _setting(names[0], lambda value: value in names, str, " or ".join(map(repr, names)))


def text(default: str | None) -> Any:
    return _setting(default, lambda value: isinstance(value, str) and value.strip(), str, "some text")


def derived(default: object) -> Any:
    """No setting: it follows from how the others were given."""
    return field(default=default, compare=False)


def values_of(settings: Any) -> dict[str, Any]:
    """By name, with a dict for each table."""
    values = dataclasses.asdict(settings)
    return {name: values[name] for name in _settable(settings)}


def _settable(settings: Any) -> dict[str, dataclasses.Field]:
    return {spec.name: spec for spec in dataclasses.fields(settings) if spec.compare}


def _setting(default: object, accepts: Any, kind: type, expected: str) -> Any:
    return field(default=default, metadata={"accepts": accepts, "kind": kind, "expected": expected})


def updated(settings: Any, values: Mapping[str, Any], place: str = "") -> Any:
    """A copy with these values, each checked. One error lists all that are wrong."""
    fields = _settable(settings)
    changes: dict[str, Any] = {}
    problems: list[str] = []
    for name, value in values.items():
        spec = fields.get(name)
        if spec is None:
            problems.append(f"{place}{name} is not a setting. {_hint(settings, name)}")
        elif not spec.metadata:
            if not isinstance(value, Mapping):
                problems.append(f"{place}{name} must be a table of settings, not {value!r}.")
                continue
            try:
                changes[name] = updated(getattr(settings, name), value, f"{place}{name}.")
            except InputError as error:
                problems += error.problems
        elif value is None and spec.default is None:
            changes[name] = None
        elif isinstance(value, bool) or not spec.metadata["accepts"](value):
            problems.append(f"{place}{name} must be {spec.metadata['expected']}, not {value!r}.")
        else:
            changes[name] = spec.metadata["kind"](value)
    if problems:
        raise InputError(*problems)
    return dataclasses.replace(settings, **changes)


def _hint(settings: Any, unknown: str) -> str:
    known = values_of(settings)
    if tables := [
        f"[{name}]" for name, value in known.items() if isinstance(value, dict) and unknown in value
    ]:
        return f"It belongs under {' or '.join(tables)}."
    if close := difflib.get_close_matches(unknown, known, n=1):
        return f"Did you mean {close[0]}?"
    return f"The settings here are {', '.join(known)}."
