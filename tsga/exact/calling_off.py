"""Stops the solver in a thread that Ctrl-C cannot reach. Nothing here loads OR-Tools."""

from contextvars import ContextVar
from threading import Event

# Whoever starts a thread may give it an event. Once that is set, solving there raises `CancelledError`.
CALLED_OFF: ContextVar[Event] = ContextVar("called off")


def is_called_off() -> bool:
    event = CALLED_OFF.get(None)
    return event is not None and event.is_set()
