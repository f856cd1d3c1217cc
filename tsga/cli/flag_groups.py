"""Flags that several commands share, declared once as the fields of a dataclass."""

import inspect
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import wraps
from typing import Any


def with_flag_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Typer sees a dataclass's fields in place of each parameter of that type; the command gets it filled."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {
        name: its.annotation for name, its in own.items() if is_dataclass(its.annotation)
    }
    flags = [
        flag.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name, its in own.items()
        for flag in (inspect.signature(groups[name]).parameters.values() if name in groups else [its])
    ]

    @wraps(command)
    def gathering(**values: Any) -> None:
        filled = {
            name: group(**{field.name: values.pop(field.name) for field in fields(group)})
            for name, group in groups.items()
        }
        command(**values, **filled)

    gathering.__signature__ = inspect.Signature(flags)  # type: ignore[attr-defined]
    gathering.__annotations__ = {flag.name: flag.annotation for flag in flags}
    return gathering
