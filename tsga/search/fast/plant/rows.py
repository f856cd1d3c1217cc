"""Rows of records, given by the names of their fields."""

from typing import Any

import numpy as np


class Rows:
    def __init__(self, kind: np.dtype) -> None:
        self._kind = kind
        self._blank = dict.fromkeys(kind.names or (), 0)
        self._rows: list[tuple[Any, ...]] = []

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, **fields: Any) -> None:
        """A field that is not given is 0."""
        self._rows.append(tuple((self._blank | fields).values()))

    def array(self) -> np.ndarray:
        return np.array(self._rows, self._kind)
