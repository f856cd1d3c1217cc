"""Ctrl-C and SIGTERM. They break into waiting, but never into bookkeeping or writing."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

SIGNALS = (signal.SIGINT, signal.SIGTERM)
# Someone who keeps pressing Ctrl-C wants out, whatever is being written.
INSISTENT = 4


class Signals:
    def __init__(self) -> None:
        self.received = 0
        self._breakable = False
        self._before: dict[signal.Signals, Any] = {}

    def __enter__(self) -> "Signals":
        if threading.current_thread() is threading.main_thread():
            self._before = {number: signal.signal(number, self._handle) for number in SIGNALS}
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._before.items():
            signal.signal(number, signal.SIG_DFL if handler is None else handler)

    @contextmanager
    def breakable(self) -> Iterator[None]:
        """Raises KeyboardInterrupt if a signal comes within the block, or came before it."""
        self._breakable = True
        try:
            if self.received:
                raise KeyboardInterrupt
            yield
        finally:
            self._breakable = False

    def _handle(self, *_: object) -> None:
        self.received += 1
        if self._breakable or self.received >= INSISTENT:
            self._breakable = False
            raise KeyboardInterrupt
