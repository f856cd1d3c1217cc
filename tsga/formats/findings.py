"""What reading one input turned up: every error, every warning, and how it was understood."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from tsga.errors import InputError, InputWarning
from tsga.shop.collector import no_garbage_collection

LISTED_ERRORS = 200
LISTED_WARNINGS = 50


class Findings:
    def __init__(self, source: str) -> None:
        self.source = source
        self.errors: list[tuple[int, str]] = []
        self.warnings: list[str] = []
        self.left_out: list[str] = []
        self.tables: dict[str, Any] = {}  # by kind, the `Table` as it was understood
        self.sorter: Any = None  # the `Sorter`, which knows what grid was taken for which table
        self.facts: dict[str, Any] = {}

    def error(self, place: str, cause: str, order: int = 0) -> None:
        """Note an error and read on. The report is sorted by `order`."""
        self.errors.append((order, self._message(place, cause)))

    def warn(self, place: str, cause: str) -> None:
        self.warnings.append(self._message(place, cause))

    def leave_out(self, place: str, cause: str) -> None:
        """Part of the input that may bear on the plan is not used. Every result will say so."""
        self.warn(place, cause)
        self.left_out.append(f"{place}: {cause}" if place else cause)

    def refusal(self, cause: str, place: str = "") -> InputError:
        """An error past which nothing can be read."""
        return InputError(self._message(place, cause))

    def raise_errors(self) -> None:
        if self.errors:
            messages = [message for _, message in sorted(self.errors, key=lambda error: error[0])]
            raise InputError(*self._first(messages, LISTED_ERRORS, "errors"))

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Issue the warnings at the end, even beside errors, which they often explain."""
        try:
            with no_garbage_collection():
                yield
        finally:
            for message in self._first(self.warnings, LISTED_WARNINGS, "warnings"):
                warnings.warn(message, InputWarning, stacklevel=4)

    def _message(self, place: str, cause: str) -> str:
        return f"{self.source}, {place}: {cause}" if place else f"{self.source}: {cause}"

    def _first(self, messages: list[str], count: int, kind: str) -> list[str]:
        if len(messages) <= count:
            return messages
        return [*messages[:count], self._message("", f"and {len(messages) - count:,} more {kind}")]


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def listed(texts: Iterable[str], most: int = 20) -> str:
    texts = list(texts)
    return ", ".join(map(quoted, texts[:most])) + (", ..." if len(texts) > most else "")


def column_flag(field: str, header: str) -> str:
    return f"--column {f'{field}={header}'!r}"


def and_more(count: int) -> str:
    """Follows the first of `count` like cases."""
    return f" (and {count - 1:,} more)" if count > 1 else ""
