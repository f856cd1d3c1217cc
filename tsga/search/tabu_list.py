"""A trajectory's memory of where it has just been."""

from collections import deque
from collections.abc import Iterable, Iterator


class TabuList:
    """The last `tenure` keys added."""

    def __init__(self, tenure: int, keys: Iterable[int] = ()) -> None:
        self._keys = deque(keys, maxlen=tenure)

    def add(self, key: int) -> None:
        self._keys.append(key)

    def __contains__(self, key: int) -> bool:
        return key in self._keys

    def __iter__(self) -> Iterator[int]:
        return iter(self._keys)
