"""Messages between a process and its child."""

import os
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


def channel_to_parent(on_end: Callable[[], object]) -> Channel:
    """Over standard input and output, which nothing else may then use: Ray prints, and children inherit."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    return Channel(incoming, outgoing, on_end)
