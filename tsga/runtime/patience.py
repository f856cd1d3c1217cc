"""When a request is overdue. What is usual is learnt from the answers to others of its kind."""

from collections import defaultdict, deque
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

TIMES_THE_USUAL = 5
REMEMBERED = 32  # answers of each kind
NEW_KIND_SECONDS = 10.0
BLIND_SECONDS = 60.0  # before any answer


class Expectation(NamedTuple):
    kind: str
    least_seconds: float  # it is never overdue sooner


@dataclass
class _Awaited:
    expectation: Expectation
    sent_at: float
    reminders: int = 0


class Patience:
    """Times count from sending, so what is usual includes the wait for a core."""

    def __init__(self) -> None:
        self._awaited: dict[int, _Awaited] = {}
        self._recent: defaultdict[str, deque[float]] = defaultdict(lambda: deque(maxlen=REMEMBERED))

    def expect(self, ticket: int, expectation: Expectation, now: float) -> None:
        self._awaited[ticket] = _Awaited(expectation, now)

    def note_answer(self, ticket: int, now: float) -> None:
        awaited = self._awaited.pop(ticket)
        self._recent[awaited.expectation.kind].append(now - awaited.sent_at)

    def forget(self, ticket: int) -> None:
        del self._awaited[ticket]

    def overdue(self, now: float) -> list[int]:
        """A ticket comes up again each time that its wait has doubled."""
        limits = {kind: TIMES_THE_USUAL * median(seconds) for kind, seconds in self._recent.items()}
        unknown = max(NEW_KIND_SECONDS, *limits.values()) if limits else BLIND_SECONDS
        tickets = []
        for ticket, awaited in self._awaited.items():
            kind, least = awaited.expectation
            if now - awaited.sent_at > max(least, limits.get(kind, unknown)) * 2**awaited.reminders:
                awaited.reminders += 1
                tickets.append(ticket)
        return tickets
