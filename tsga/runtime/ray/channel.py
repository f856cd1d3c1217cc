"""Messages between the relay and its child."""

import pickle
import queue
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

# What comes before it is not a message: Python's own start-up can print, as from a `sitecustomize`.
GREETING = b"tsga relay\n"


class Channel:
    """Messages over two pipes. A thread reads them, so neither side can block the other."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes], on_end: Callable[[], object]) -> None:
        """What `on_end` returns is the last message received."""
        self.received: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._outgoing = outgoing
        self._write(GREETING)
        threading.Thread(target=self._read, args=(incoming, on_end), name="tsga relay", daemon=True).start()

    def send(self, message: object) -> None:
        self._write(pickle.dumps(message))

    def close(self) -> None:
        with suppress(OSError):
            self._outgoing.close()

    def _write(self, data: bytes) -> None:
        with suppress(OSError):  # the other side is gone, which the reader will find
            self._outgoing.write(data)
            self._outgoing.flush()

    def _read(self, incoming: IO[bytes], on_end: Callable[[], object]) -> None:
        with incoming, suppress(Exception):  # a message that is cut short can raise anything
            next(line for line in incoming if line.endswith(GREETING))
            while True:
                self.received.put(pickle.load(incoming))
        self.received.put(on_end())
