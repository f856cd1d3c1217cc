"""Taking what other threads have finished."""

import queue
from typing import TypeVar

Item = TypeVar("Item")


def all_of(ended: queue.SimpleQueue[Item], timeout: float) -> list[Item]:
    """Waits that long for the first."""
    try:
        first = ended.get(timeout=timeout)
    except queue.Empty:
        return []
    return [first, *(ended.get() for _ in range(ended.qsize()))]
