"""Changes to this process that last for a block. Ray takes many of its settings in no other way."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

INSISTENT = 3


@contextmanager
def replaced(owner: object, **attributes: object) -> Iterator[None]:
    originals = {name: getattr(owner, name) for name in attributes}
    try:
        for name, value in attributes.items():
            setattr(owner, name, value)
        yield
    finally:
        for name, value in originals.items():
            setattr(owner, name, value)


@contextmanager
def environment(**variables: str | None) -> Iterator[None]:
    """Set these variables, or unset those given as None."""
    originals = {name: os.environ.get(name) for name in variables}
    try:
        _update_environment(variables)
        yield
    finally:
        _update_environment(originals)


def _update_environment(variables: dict[str, str | None]) -> None:
    for name, value in variables.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value


@contextmanager
def signals_held() -> Iterator[None]:
    """Put off Ctrl-C and SIGTERM until the block ends. Ray cannot be shut down from half-way up or down."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []

    def hold(number: int, _frame: object) -> None:
        received.append(number)
        if len(received) >= INSISTENT:  # the way out, should Ray hang
            raise KeyboardInterrupt

    handlers = {
        number: signal.signal(number, hold)
        for number in (signal.SIGINT, signal.SIGTERM)
        if signal.getsignal(number) is not None
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])


def do_nothing(*_args: object, **_kwargs: object) -> None:
    pass
